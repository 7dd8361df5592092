-- weir notebook 1
-- title: The older window syntax
-- summary: Read GROUP BY TUMBLE(...), and translate it to a window function.
-- tags: windows, group window, TUMBLE_START, TUMBLE_ROWTIME
-- seed: 1
-- start: 2025-06-02T09:00:00Z

-- %% markdown intro
-- Before Flink 1.13, the window went in the `GROUP BY`, and helper functions gave its bounds. That still runs, and
-- much SQL in the wild is written so.
--
-- | Older | Now |
-- | --- | --- |
-- | `GROUP BY TUMBLE(ts, size)` | `FROM TUMBLE(TABLE t, DESCRIPTOR(ts), size)`, grouped by both bounds |
-- | `TUMBLE_START`, `TUMBLE_END` | `window_start`, `window_end` |
-- | `TUMBLE_ROWTIME`, `TUMBLE_PROCTIME` | `window_time` |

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
-- **Watch** the two queries agree. The row time is a millisecond before the end, since the end itself belongs to
-- the next window.

-- %% sql older {"view":"table"}
SELECT
  TUMBLE_START(weighed, INTERVAL '10' MINUTE)   AS window_start,
  TUMBLE_END(weighed, INTERVAL '10' MINUTE)     AS window_end,
  TUMBLE_ROWTIME(weighed, INTERVAL '10' MINUTE) AS window_time,
  SUM(kg) AS kg
FROM parcels
GROUP BY TUMBLE(weighed, INTERVAL '10' MINUTE);

-- %% sql newer {"view":"table"}
SELECT window_start, window_end, window_time, SUM(kg) AS kg
FROM TUMBLE(TABLE parcels, DESCRIPTOR(weighed), INTERVAL '10' MINUTE)
GROUP BY window_start, window_end, window_time;

-- %% markdown try
-- **Try** `GROUP BY SESSION(weighed, INTERVAL '3' MINUTE)`, with `SESSION_START`, `SESSION_END` and
-- `SESSION_ROWTIME`. Only the mirror is in a session of its own.
