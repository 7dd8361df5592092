-- weir notebook 1
-- title: Cumulating windows
-- summary: A total so far, at fixed steps, that starts again with each period.
-- tags: windows, CUMULATE
-- seed: 1
-- start: 2025-06-02T09:00:00Z

-- %% markdown intro
-- A van leaves every ten minutes, and every two minutes the driver wants to know the load so far. `CUMULATE` makes
-- windows that share a start and grow by a step, up to the full size.

-- %% file parcels-csv {"name":"parcels.csv"}
-- 2025-06-02 08:05:00,lamp,4
-- 2025-06-02 08:07:00,kettle,2
-- 2025-06-02 08:09:00,stool,5
-- 2025-06-02 08:11:00,rug,3
-- 2025-06-02 08:13:00,book,1
-- 2025-06-02 08:17:00,mirror,6

-- %% sql parcels
CREATE TABLE parcels (
  weighed  TIMESTAMP(3),
  contents STRING,
  kg       INT,
  WATERMARK FOR weighed AS weighed - INTERVAL '1' SECOND
) WITH (
  'connector' = 'filesystem', 'path' = 'parcels.csv', 'format' = 'csv',
  'weir.rows-per-second' = '2'
);

-- %% markdown watch
-- **Watch** the load climb through 4, 6 and 11 kg, and start again at 08:10 with 3, 4, 4, 10 and 10. A step in
-- which nothing was weighed still reports, once the period has a parcel.

-- %% sql load {"view":"timeline"}
SELECT window_start, window_end, SUM(kg) AS kg
FROM CUMULATE(TABLE parcels, DESCRIPTOR(weighed), INTERVAL '2' MINUTE, INTERVAL '10' MINUTE)
GROUP BY window_start, window_end;

-- %% markdown try
-- **Try** the **Changelog** tab: unlike [a running total](#/cookbook/running-totals), this one only appends. With a
-- step of an hour and a size of a day, it is "sales so far today".
