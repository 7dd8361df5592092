-- weir notebook 1
-- title: Join within a window
-- summary: Match two streams window by window, and find what is in both or in only one.
-- tags: joins, window join, EXISTS, NOT EXISTS, semi join, anti join
-- seed: 1
-- start: 2025-06-02T09:00:00Z

-- %% markdown intro
-- Two cameras read the numbers of passing boats. A window join puts the same windows on both streams, and equates
-- both bounds. It answers when a window closes, and then forgets it.

-- %% file upstream-csv {"name":"upstream.csv"}
-- 2025-06-02 12:02:00,1
-- 2025-06-02 12:03:00,3
-- 2025-06-02 12:06:00,2

-- %% file downstream-csv {"name":"downstream.csv"}
-- 2025-06-02 12:01:00,2
-- 2025-06-02 12:04:00,3
-- 2025-06-02 12:05:00,4

-- %% sql tables
CREATE TABLE upstream (seen TIMESTAMP(3), boat INT, WATERMARK FOR seen AS seen) WITH (
  'connector' = 'filesystem', 'path' = 'upstream.csv', 'format' = 'csv',
  'weir.rows-per-second' = '2'
);

CREATE TABLE downstream WITH ('path' = 'downstream.csv') LIKE upstream;

CREATE TEMPORARY VIEW up AS
SELECT * FROM TUMBLE(TABLE upstream, DESCRIPTOR(seen), INTERVAL '5' MINUTE);
CREATE TEMPORARY VIEW down AS
SELECT * FROM TUMBLE(TABLE downstream, DESCRIPTOR(seen), INTERVAL '5' MINUTE);

-- %% markdown watch
-- **Watch** boat 2. Both cameras see it, but in different windows, so it has no match. Only boat 3 does.

-- %% sql either {"view":"table"}
SELECT
  COALESCE(up.window_end, down.window_end) AS window_end,
  up.boat AS up_boat,
  down.boat AS down_boat
FROM up
FULL JOIN down ON up.boat = down.boat
  AND up.window_start = down.window_start AND up.window_end = down.window_end;

-- %% markdown halves
-- `EXISTS` makes a *semi* join, which keeps the left rows that have a match. `NOT EXISTS` makes an *anti* join,
-- which keeps the others.

-- %% sql semi {"view":"table"}
SELECT boat, window_end FROM up WHERE EXISTS (
  SELECT * FROM down
  WHERE up.boat = down.boat
    AND up.window_start = down.window_start AND up.window_end = down.window_end
);

-- %% sql anti {"view":"table"}
SELECT boat, window_end FROM up WHERE NOT EXISTS (
  SELECT * FROM down
  WHERE up.boat = down.boat
    AND up.window_start = down.window_start AND up.window_end = down.window_end
);

-- %% markdown try
-- **Try** windows of ten minutes in both views, so that boat 2 matches. Where the edge of a window should not
-- matter, use [an interval join](#/cookbook/interval-join).
