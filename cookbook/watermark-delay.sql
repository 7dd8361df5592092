-- weir notebook 1
-- title: Choose a watermark delay
-- summary: A short delay answers sooner, and a long one loses fewer rows.
-- tags: time, troubleshooting, late rows
-- seed: 1
-- start: 2025-06-02T09:00:00Z
-- speed: 4

-- %% markdown intro
-- Buoys report by radio, and a report takes up to six seconds to get through. The watermark allows for only one.

-- %% sql waves
CREATE TABLE waves (
  height_cm INT,
  measured  TIMESTAMP(3),
  WATERMARK FOR measured AS measured - INTERVAL '1' SECOND
) WITH (
  'connector' = 'datagen', 'rows-per-second' = '4',
  'fields.height_cm.min' = '20', 'fields.height_cm.max' = '300',
  'weir.delay' = '6 s'
);

-- %% markdown watch
-- **Watch** the crosses: each is a row that was dropped. A full window would count 12. Flink drops such rows
-- without an error, so the counts are just too low. The note under the result gives the delay that would have kept
-- them.

-- %% sql per-window {"view":"timeline"}
SELECT window_end, COUNT(*) AS reports, MAX(height_cm) AS highest
FROM TUMBLE(TABLE waves, DESCRIPTOR(measured), INTERVAL '3' SECOND)
GROUP BY window_start, window_end;

-- %% markdown try
-- **Try** dragging the watermark delay. The same rows are played again, and the bars show how many each delay would
-- drop. At six seconds there are none, and every answer comes five seconds later.
