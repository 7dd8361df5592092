-- weir notebook 1
-- title: Rows with the same timestamp
-- summary: Why a watermark for ordered rows should still trail by a millisecond.
-- tags: time, WATERMARK, CURRENT_WATERMARK
-- seed: 1
-- start: 2025-06-02T09:00:00Z

-- %% markdown intro
-- A watermark of *t* promises that no more rows will come at *t* or before. There are three usual ways to make one:
--
-- | `WATERMARK FOR ts AS` | Fits rows whose times |
-- | --- | --- |
-- | `ts` | always rise |
-- | `ts - INTERVAL '0.001' SECOND` | never fall, but may repeat |
-- | `ts - INTERVAL '5' SECOND` | are up to five seconds out of order |
--
-- Two of these lift calls were made in the same second.

-- %% file calls-csv {"name":"calls.csv"}
-- ground,2025-06-02 09:00:01
-- third,2025-06-02 09:00:02
-- fifth,2025-06-02 09:00:02
-- roof,2025-06-02 09:00:04

-- %% sql tables
CREATE TABLE strict (storey STRING, ts TIMESTAMP(3), WATERMARK FOR ts AS ts)
WITH ('connector' = 'filesystem', 'path' = 'calls.csv', 'format' = 'csv');

CREATE TABLE lenient (WATERMARK FOR ts AS ts - INTERVAL '0.001' SECOND)
LIKE strict (OVERWRITING WATERMARKS);

-- %% markdown watch
-- **Watch** the call from the fifth storey. The row before it took the strict watermark to its own time, so it is
-- behind, and a running `OVER` or a pattern would drop it.

-- %% sql with-strict {"view":"table"}
SELECT
  storey,
  ts,
  CURRENT_WATERMARK(ts) AS mark,
  ts <= CURRENT_WATERMARK(ts) AS behind
FROM strict;

-- %% sql with-lenient {"view":"table"}
SELECT
  storey,
  ts,
  CURRENT_WATERMARK(ts) AS mark,
  ts <= CURRENT_WATERMARK(ts) AS behind
FROM lenient;

-- %% markdown try
-- **Try** selecting `storey, COUNT(*) OVER (ORDER BY ts)` from each table, and count the rows.
