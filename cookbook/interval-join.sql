-- weir notebook 1
-- title: Join rows that are close in time
-- summary: A time bound lets a join forget old rows, and say for sure that no match came.
-- tags: joins, interval join, BETWEEN, LEFT JOIN
-- seed: 1
-- start: 2025-06-02T09:00:00Z

-- %% markdown intro
-- A kitchen promises each dish within ten minutes. Because the condition bounds one event time by the other, the
-- join can drop an order once the watermark is ten minutes past it.

-- %% file ordered-csv {"name":"ordered.csv"}
-- 1,soup,2025-06-02 12:00:00
-- 2,risotto,2025-06-02 12:02:00
-- 3,salad,2025-06-02 12:09:00
-- 4,tart,2025-06-02 12:15:00
-- 5,coffee,2025-06-02 12:21:00

-- %% file served-csv {"name":"served.csv"}
-- 1,2025-06-02 12:04:00
-- 3,2025-06-02 12:12:00
-- 2,2025-06-02 12:16:00
-- 4,2025-06-02 12:20:00
-- 5,2025-06-02 12:23:00

-- %% sql tables
CREATE TABLE ordered (
  ticket     INT,
  dish       STRING,
  ordered_at TIMESTAMP(3),
  WATERMARK FOR ordered_at AS ordered_at
) WITH (
  'connector' = 'filesystem', 'path' = 'ordered.csv', 'format' = 'csv',
  'weir.rows-per-second' = '1'
);

CREATE TABLE served (
  ticket    INT,
  served_at TIMESTAMP(3),
  WATERMARK FOR served_at AS served_at
) WITH (
  'connector' = 'filesystem', 'path' = 'served.csv', 'format' = 'csv',
  'weir.rows-per-second' = '1'
);

-- %% markdown watch
-- **Watch** the risotto, which takes 14 minutes. It comes out once, with `NULL`, when both inputs have passed
-- 12:12.

-- %% sql waits {"view":"table"}
SELECT
  o.dish,
  o.ordered_at,
  TIMESTAMPDIFF(MINUTE, o.ordered_at, s.served_at) AS waited
FROM ordered o
LEFT JOIN served s
  ON o.ticket = s.ticket
  AND s.served_at BETWEEN o.ordered_at AND o.ordered_at + INTERVAL '10' MINUTE;

-- %% markdown try
-- **Try** clicking an order in the **Timeline** tab to see its interval. Then add `WHERE s.ticket IS NULL`, for an
-- alert on broken promises. The times must have watermarks: on plain timestamps, this is
-- [a regular join](#/cookbook/outer-join) that keeps every row.
