-- weir notebook 1
-- title: Days that start at local midnight
-- summary: The session's time zone decides which day an instant belongs to.
-- tags: time, TIMESTAMP_LTZ, table.local-time-zone, TUMBLE
-- seed: 1
-- start: 2025-06-02T09:00:00Z

-- %% markdown intro
-- A `TIMESTAMP_LTZ` is an instant, the same all over the world. Windows on it are cut in the session's time zone.
-- These four bowls of noodles were sold in Tokyo on 2 June, at 07:00, 08:30, 12:00 and 19:00.

-- %% file bowls-csv {"name":"bowls.csv"}
-- 1748815200,900
-- 1748820600,750
-- 1748833200,1100
-- 1748858400,1250

-- %% sql bowls
CREATE TABLE bowls (
  epoch_seconds BIGINT,
  yen           INT,
  sold AS TO_TIMESTAMP_LTZ(epoch_seconds * 1000, 3),
  WATERMARK FOR sold AS sold
) WITH ('connector' = 'filesystem', 'path' = 'bowls.csv', 'format' = 'csv');

-- %% markdown watch
-- **Watch** the same query give two answers. A day in UTC starts at 09:00 in Tokyo, so breakfast is booked to the
-- day before. The warning on the second query is about a fault of Flink 2.2's, which is worth knowing before you
-- shift windows on a cluster.

-- %% sql in-utc {"view":"table"}
SET 'table.local-time-zone' = 'UTC';

SELECT window_start, SUM(yen) AS yen
FROM TUMBLE(TABLE bowls, DESCRIPTOR(sold), INTERVAL '1' DAY)
GROUP BY window_start, window_end;

-- %% sql in-tokyo {"view":"table"}
SET 'table.local-time-zone' = 'Asia/Tokyo';

SELECT window_start, SUM(yen) AS yen
FROM TUMBLE(TABLE bowls, DESCRIPTOR(sold), INTERVAL '1' DAY)
GROUP BY window_start, window_end;

-- %% markdown try
-- **Try** a business day that starts at 08:00: give the second `TUMBLE` an offset, `INTERVAL '8' HOUR`, as its
-- fourth argument.
