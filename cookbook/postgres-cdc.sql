-- weir notebook 1
-- title: A live view of a Postgres table
-- summary: Change a row in Postgres, and see the aggregate over it correct itself.
-- tags: databases, postgres-cdc, CDC, materialised view
-- seed: 1
-- start: 2025-06-02T09:00:00Z

-- %% markdown intro
-- This notebook starts a real Postgres inside the tab, which takes a moment the first time. `REPLICA IDENTITY FULL`
-- makes it log the old row with each change, so that the old value can be retracted.

-- %% postgres setup
-- CREATE TABLE pledges (id int PRIMARY KEY, project text, euros int, status text);
-- ALTER TABLE pledges REPLICA IDENTITY FULL;
-- INSERT INTO pledges VALUES
--   (1, 'playground', 200, 'paid'),
--   (2, 'orchard', 80, 'paid'),
--   (3, 'playground', 50, 'promised'),
--   (4, 'bandstand', 120, 'paid');

-- %% sql pledges
CREATE TABLE pledges (
  id      INT,
  project STRING,
  euros   INT,
  status  STRING,
  PRIMARY KEY (id) NOT ENFORCED
) WITH (
  'connector' = 'postgres-cdc', 'hostname' = 'localhost', 'username' = 'postgres',
  'password' = '',
  'database-name' = 'postgres', 'schema-name' = 'public', 'table-name' = 'pledges',
  'slot.name' = 'pledges'
);

-- %% markdown watch
-- **Watch** the job stay running after it has read the four rows. It now follows the table's changes.

-- %% sql raised {"view":"table"}
SELECT project, SUM(euros) AS raised
FROM pledges
WHERE status = 'paid'
GROUP BY project;

-- %% markdown try
-- **Try** running this cell. The playground rises to 250, and the bandstand goes. Then write changes of your own.

-- %% postgres change {"manual":true}
-- UPDATE pledges SET status = 'paid' WHERE id = 3;
-- DELETE FROM pledges WHERE project = 'bandstand';
