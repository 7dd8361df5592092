-- weir notebook 1
-- title: Compare each row with the last ten seconds
-- summary: OVER keeps every row, and adds figures about the rows before it.
-- tags: aggregation, OVER, RANGE, STDDEV
-- seed: 1
-- start: 2025-06-02T09:00:00Z
-- speed: 3

-- %% markdown intro
-- `GROUP BY` turns many rows into one. `OVER` answers once for every row, from a frame that ends at that row, so a
-- reading can stand next to its own recent average.

-- %% sql kilns
CREATE TABLE kilns (
  kiln     INT,
  celsius  INT,
  measured TIMESTAMP(3),
  WATERMARK FOR measured AS measured - INTERVAL '1' SECOND
) WITH (
  'connector' = 'datagen', 'rows-per-second' = '3',
  'fields.kiln.min' = '1', 'fields.kiln.max' = '2',
  'fields.celsius.min' = '940', 'fields.celsius.max' = '1060'
);

-- %% markdown watch
-- **Watch** `readings` climb and then level off, as old rows leave the frame and the state. Each row waits for the
-- watermark, since an earlier one might still come.

-- %% sql recent {"view":"table"}
SELECT
  measured, kiln, celsius,
  COUNT(*) OVER recent            AS readings,
  AVG(celsius) OVER recent        AS average,
  MAX(celsius) OVER recent        AS hottest,
  STDDEV_POP(celsius) OVER recent AS spread
FROM kilns
WINDOW recent AS (
  PARTITION BY kiln
  ORDER BY measured
  RANGE BETWEEN INTERVAL '10' SECOND PRECEDING AND CURRENT ROW
);

-- %% markdown try
-- **Try** clicking a row in the **Timeline** tab to see its frame. Then frame by count, with
-- `ROWS BETWEEN 4 PRECEDING AND CURRENT ROW`.
