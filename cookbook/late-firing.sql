-- weir notebook 1
-- title: Correct a window when a late row comes
-- summary: Keep a window after it fires, and let late rows update its result.
-- tags: time, allowed lateness, late rows, group window
-- seed: 1
-- start: 2025-06-02T09:00:00Z
-- speed: 3

-- %% markdown intro
-- A late row can be dropped, [set aside](#/cookbook/late-rows), or allowed to correct the answer. The last needs
-- Flink's experimental emit settings, which work only with [the older window syntax](#/cookbook/group-windows).

-- %% file votes-csv {"name":"votes.csv"}
-- 2025-06-02 09:00:02
-- 2025-06-02 09:00:07
-- 2025-06-02 09:00:11
-- 2025-06-02 09:00:04
-- 2025-06-02 09:00:16
-- 2025-06-02 09:00:09

-- %% sql votes
SET 'table.exec.emit.late-fire.enabled' = 'true';
SET 'table.exec.emit.late-fire.delay' = '0 s';
SET 'table.exec.emit.allow-lateness' = '1 min';

CREATE TABLE votes (cast_at TIMESTAMP(3), WATERMARK FOR cast_at AS cast_at) WITH (
  'connector' = 'filesystem', 'path' = 'votes.csv', 'format' = 'csv',
  'weir.rows-per-second' = '1'
);

-- %% markdown watch
-- **Watch** the first window fire with 2 votes, and then be corrected to 3 and to 4. The result now updates, so its
-- sink must take updates.

-- %% sql tally {"view":"changelog"}
SELECT TUMBLE_END(cast_at, INTERVAL '10' SECOND) AS window_end, COUNT(*) AS votes
FROM votes
GROUP BY TUMBLE(cast_at, INTERVAL '10' SECOND);

-- %% markdown try
-- **Try** a lateness of `'5 s'`, and run all cells. The vote at 16 seconds then clears the first window away, and
-- the last vote is lost.
