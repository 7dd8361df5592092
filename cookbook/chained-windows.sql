-- weir notebook 1
-- title: Build long windows from short ones
-- summary: Feed the results of one window into a longer one.
-- tags: windows, window_time, cascading, CREATE VIEW
-- seed: 1
-- start: 2025-06-02T09:00:00Z
-- speed: 4

-- %% markdown intro
-- A pumping station reports by the two seconds and by the ten. The second report need not read every row again: it
-- can add up five rows of the first.
--
-- Two things make that work. `window_time` is still an event time, which `window_end` is not. And the first window
-- passes on a sum and a count, since an average of averages would be wrong.

-- %% sql flows
CREATE TABLE flows (
  litres   INT,
  measured TIMESTAMP(3),
  WATERMARK FOR measured AS measured
) WITH (
  'connector' = 'datagen', 'rows-per-second' = '10', 'fields.litres.min' = '5',
  'fields.litres.max' = '50'
);

CREATE TEMPORARY VIEW short_windows AS
SELECT window_time AS closed, SUM(litres) AS litres, COUNT(*) AS readings
FROM TUMBLE(TABLE flows, DESCRIPTOR(measured), INTERVAL '2' SECOND)
GROUP BY window_start, window_end, window_time;

-- %% sql short {"view":"table"}
SELECT closed, litres, readings FROM short_windows;

-- %% markdown watch
-- **Watch** the counts in the plan fall from step to step: a hundred readings make five short windows, which make
-- one long one.

-- %% sql long {"view":"plan"}
SELECT
  window_end,
  SUM(litres) AS litres,
  CAST(SUM(litres) AS DOUBLE) / SUM(readings) AS average
FROM TUMBLE(TABLE short_windows, DESCRIPTOR(closed), INTERVAL '10' SECOND)
GROUP BY window_start, window_end;

-- %% markdown try
-- **Try** `window_end AS closed` in the view, and read the error. To write both reports from one job, use
-- [a statement set](#/cookbook/statement-set).
