-- weir notebook 1
-- title: Session windows
-- summary: Group each visitor's activity into bursts, with silence between them.
-- tags: windows, SESSION, gap, merge
-- seed: 1
-- start: 2025-06-02T09:00:00Z
-- speed: 3

-- %% markdown intro
-- A session has no fixed size. It lasts while a key's rows keep coming, and ends after a gap without any. These are
-- taps on a museum's audio guides.

-- %% file taps-csv {"name":"taps.csv"}
-- Ines,2025-06-02 09:00:01
-- Omar,2025-06-02 09:00:03
-- Ines,2025-06-02 09:00:04
-- Omar,2025-06-02 09:00:11
-- Ines,2025-06-02 09:00:16
-- Ines,2025-06-02 09:00:23
-- Ines,2025-06-02 09:00:20
-- Omar,2025-06-02 09:00:27
-- Omar,2025-06-02 09:00:30

-- %% sql taps
CREATE TABLE taps (
  visitor STRING,
  tapped  TIMESTAMP(3),
  WATERMARK FOR tapped AS tapped - INTERVAL '4' SECOND
) WITH (
  'connector' = 'filesystem', 'path' = 'taps.csv', 'format' = 'csv',
  'weir.rows-per-second' = '1'
);

-- %% markdown watch
-- **Watch** Ines at 16 and 23 seconds: two sessions, more than the gap apart. Then her tap at 20 arrives out of
-- order and merges them. A session ends one gap after its last row.

-- %% sql visits {"view":"timeline"}
SELECT visitor, window_start, window_end, COUNT(*) AS taps
FROM SESSION(TABLE taps PARTITION BY visitor, DESCRIPTOR(tapped), INTERVAL '5' SECOND)
GROUP BY visitor, window_start, window_end;

-- %% markdown try
-- **Try** going back through the merge with **Step back** and **Next row**. With a gap of 10 seconds, Omar's first
-- two taps become one visit.
