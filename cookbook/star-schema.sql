-- weir notebook 1
-- title: Denormalise a star schema
-- summary: Join a stream of facts to several dimensions, each as it was at the time.
-- tags: joins, star schema, temporal join, dimensions
-- seed: 1
-- start: 2025-06-02T09:00:00Z

-- %% markdown intro
-- A loan of a tool is a *fact*: a few keys and a time. What the keys mean is in the *dimensions*. One temporal join
-- for each makes a wide row that needs no more joins. A dimension with a primary key and a watermark is a versioned
-- table.

-- %% file tools-csv {"name":"tools.csv"}
-- 1,ladder,2025-01-01 00:00:00
-- 2,drill,2025-01-01 00:00:00

-- %% file people-csv {"name":"people.csv"}
-- 10,Noor,Eastside,2025-01-01 00:00:00
-- 11,Piet,Docklands,2025-01-01 00:00:00
-- 10,Noor,Hilltop,2025-05-01 00:00:00

-- %% file loans-csv {"name":"loans.csv"}
-- 10,1,2025-04-12 10:00:00
-- 11,2,2025-04-20 15:30:00
-- 10,2,2025-05-17 09:15:00
-- 11,3,2025-05-30 11:00:00

-- %% sql tables
CREATE TABLE tools (
  id INT, tool STRING, since TIMESTAMP(3),
  PRIMARY KEY (id) NOT ENFORCED, WATERMARK FOR since AS since
) WITH ('connector' = 'filesystem', 'path' = 'tools.csv', 'format' = 'csv');

CREATE TABLE people (
  id INT, name STRING, district STRING, since TIMESTAMP(3),
  PRIMARY KEY (id) NOT ENFORCED, WATERMARK FOR since AS since
) WITH ('connector' = 'filesystem', 'path' = 'people.csv', 'format' = 'csv');

CREATE TABLE loans (
  person_id INT,
  tool_id   INT,
  lent      TIMESTAMP(3),
  WATERMARK FOR lent AS lent
) WITH (
  'connector' = 'filesystem', 'path' = 'loans.csv', 'format' = 'csv',
  'weir.rows-per-second' = '1'
);

-- %% markdown watch
-- **Watch** Noor, who moves in May: her April loan stays with Eastside. Tool 3 is in no dimension, and the
-- `LEFT JOIN` keeps its loan all the same.

-- %% sql wide {"view":"table"}
SELECT l.lent, p.name, p.district, t.tool
FROM loans l
JOIN people FOR SYSTEM_TIME AS OF l.lent AS p ON l.person_id = p.id
LEFT JOIN tools FOR SYSTEM_TIME AS OF l.lent AS t ON l.tool_id = t.id;

-- %% markdown try
-- **Try** adding a line to `tools.csv` for tool 3. Date it before the loan, and then after it.
