-- weir notebook 1
-- title: Drop repeated rows
-- summary: Keep the first row of each key, when a sender tries more than once.
-- tags: ranking, deduplication, ROW_NUMBER, HAVING
-- seed: 1
-- start: 2025-06-02T09:00:00Z

-- %% markdown intro
-- A card reader sends a payment again if it hears no answer, so some arrive twice. Deduplication is a Top-1 by time
-- for each key.

-- %% file payments-csv {"name":"payments.csv"}
-- p1,4.50
-- p2,12.00
-- p1,4.50
-- p3,3.20
-- p2,12.00
-- p1,4.50
-- p4,8.75

-- %% sql payments
CREATE TABLE payments (
  payment STRING,
  amount  DECIMAL(5, 2),
  seen AS PROCTIME()
) WITH (
  'connector' = 'filesystem', 'path' = 'payments.csv', 'format' = 'csv',
  'weir.rows-per-second' = '2'
);

-- %% markdown watch
-- **Watch** seven rows become four. The first of a key goes out at once and is never taken back. The job must
-- remember each key, so on an endless stream give it [a time to live](#/cookbook/state-ttl).

-- %% sql once {"view":"changelog"}
SELECT payment, amount
FROM (
  SELECT *, ROW_NUMBER() OVER (PARTITION BY payment ORDER BY seen) AS copy
  FROM payments
)
WHERE copy = 1;

-- %% markdown repeats
-- To see which payments were repeated, count them.

-- %% sql repeated {"view":"table"}
SELECT payment, COUNT(*) AS copies FROM payments GROUP BY payment HAVING COUNT(*) > 1;

-- %% markdown try
-- **Try** selecting `seen` as well, with `ORDER BY seen DESC`. That keeps [the latest row](#/cookbook/latest-row)
-- instead, and so has to update.
