-- weir notebook 1
-- title: Hopping windows
-- summary: Windows that overlap, so that each row counts in several.
-- tags: windows, HOP, sliding
-- seed: 1
-- start: 2025-06-02T09:00:00Z

-- %% markdown intro
-- Every five minutes, a post office wants the weight of the last ten. `HOP` takes the slide first, and then the
-- size.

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
-- **Watch** the bands overlap. The four windows give 11, 15, 10 and 6 kg: twice the 21 kg that were weighed, since
-- each parcel is in two.

-- %% sql last-ten {"view":"timeline"}
SELECT window_start, window_end, SUM(kg) AS kg
FROM HOP(TABLE parcels, DESCRIPTOR(weighed), INTERVAL '5' MINUTE, INTERVAL '10' MINUTE)
GROUP BY window_start, window_end;

-- %% markdown alone
-- Without the `GROUP BY`, you can see the copies.

-- %% sql assigned {"view":"table"}
SELECT contents, window_start, window_end
FROM HOP(TABLE parcels, DESCRIPTOR(weighed), INTERVAL '5' MINUTE, INTERVAL '10' MINUTE);

-- %% markdown try
-- **Try** a slide of two minutes, which puts each parcel in five windows. With a slide of ten, you have
-- [tumbling windows](#/cookbook/tumble).
