-- weir notebook 1
-- title: A running total that starts again each day
-- summary: Put the date in the partition, and every row carries the total of its day so far.
-- tags: aggregation, OVER, PARTITION BY, DATE_FORMAT
-- seed: 1
-- start: 2025-06-02T09:00:00Z

-- %% markdown intro
-- A swimmer logs each session. A frame of one day would slide, and always reach back into yesterday. With the date
-- in `PARTITION BY`, it stops at midnight.

-- %% file swims-csv {"name":"swims.csv"}
-- 2025-06-02 07:00:00,20
-- 2025-06-02 12:30:00,10
-- 2025-06-02 19:00:00,30
-- 2025-06-03 06:45:00,24
-- 2025-06-03 18:15:00,16

-- %% sql swims
CREATE TABLE swims (swum TIMESTAMP(3), lengths INT, WATERMARK FOR swum AS swum) WITH (
  'connector' = 'filesystem', 'path' = 'swims.csv', 'format' = 'csv',
  'weir.rows-per-second' = '2'
);

-- %% markdown watch
-- **Watch** the total reach 60, and start again at 24. The frame is bounded by time, so the job forgets a day once
-- it is over. With `UNBOUNDED PRECEDING` it would keep every day.

-- %% sql today {"view":"table"}
SELECT swum, lengths, SUM(lengths) OVER (
  PARTITION BY DATE_FORMAT(swum, 'yyyy-MM-dd')
  ORDER BY swum
  RANGE BETWEEN INTERVAL '1' DAY PRECEDING AND CURRENT ROW
) AS today
FROM swims;

-- %% markdown try
-- **Try** removing the `PARTITION BY` line. The fourth row then says 84, for the last 24 hours.
