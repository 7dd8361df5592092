-- weir notebook 1
-- title: Compare a row with the one before
-- summary: LAG fetches a key's previous value, with no self-join.
-- tags: aggregation, LAG, OVER, WITH
-- seed: 1
-- start: 2025-06-02T09:00:00Z

-- %% markdown intro
-- Is the river rising? A gauge tells only its level. `LAG` gives the level that the same gauge reported before.

-- %% file levels-csv {"name":"levels.csv"}
-- mill,142,2025-06-02 09:00:00
-- ford,88,2025-06-02 09:05:00
-- mill,150,2025-06-02 09:10:00
-- ford,88,2025-06-02 09:15:00
-- mill,171,2025-06-02 09:20:00
-- ford,81,2025-06-02 09:25:00
-- mill,166,2025-06-02 09:30:00

-- %% sql levels
CREATE TABLE levels (
  gauge    STRING,
  cm       INT,
  measured TIMESTAMP(3),
  WATERMARK FOR measured AS measured
) WITH (
  'connector' = 'filesystem', 'path' = 'levels.csv', 'format' = 'csv',
  'weir.rows-per-second' = '2'
);

-- %% markdown watch
-- **Watch** each gauge's first row, which has nothing before it and gets `NULL`. The rows of the two gauges
-- alternate, and `PARTITION BY` keeps them apart.

-- %% sql trend {"view":"table"}
WITH steps AS (
  SELECT gauge, cm, cm - LAG(cm) OVER (PARTITION BY gauge ORDER BY measured) AS rise
  FROM levels
)
SELECT gauge, cm, rise,
  CASE
    WHEN rise > 0 THEN 'rising'
    WHEN rise < 0 THEN 'falling'
    WHEN rise = 0 THEN 'steady'
  END AS trend
FROM steps;

-- %% markdown try
-- **Try** `LAG(cm, 2)` to look two readings back, or `WHERE rise > 15` for a flood warning.
