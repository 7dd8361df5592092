-- weir notebook 1
-- title: Tumbling windows
-- summary: Windows of one size, end to end: each row is in exactly one.
-- tags: windows, TUMBLE, offset
-- seed: 1
-- start: 2025-06-02T09:00:00Z

-- %% markdown intro
-- Six parcels are weighed at a post office, and a van leaves every ten minutes. How much does each van carry?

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
-- **Watch** the rug, at 08:11, close the first window with 11 kg. The end of the file closes the second with 10.

-- %% sql per-van {"view":"timeline"}
SELECT window_start, window_end, SUM(kg) AS kg
FROM TUMBLE(TABLE parcels, DESCRIPTOR(weighed), INTERVAL '10' MINUTE)
GROUP BY window_start, window_end;

-- %% markdown alone
-- By itself, `TUMBLE` waits for nothing. It only adds three columns to each row. Its arguments can be named, and
-- `TABLE(...)` around it is the longer spelling.

-- %% sql assigned {"view":"table"}
SELECT contents, window_start, window_end, window_time
FROM TABLE(TUMBLE(
  DATA => TABLE parcels, TIMECOL => DESCRIPTOR(weighed), SIZE => INTERVAL '10' MINUTE
));

-- %% markdown try
-- **Try** vans that leave at five past and quarter past: add the offset `INTERVAL '5' MINUTE` as a fourth argument.
-- They carry 15 kg and 6 kg.
