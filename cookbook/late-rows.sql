-- weir notebook 1
-- title: Set late rows aside
-- summary: Catch the rows that are behind the watermark before a window drops them.
-- tags: time, CURRENT_WATERMARK, late rows
-- seed: 1
-- start: 2025-06-02T09:00:00Z
-- speed: 4

-- %% markdown intro
-- SQL has no side output for late rows, but `CURRENT_WATERMARK` lets a filter tell them apart. It is `NULL` until
-- the first watermark, so allow for that. One in ten of these meter readings is held up for eight seconds.

-- %% sql readings
CREATE TABLE readings (
  meter INT,
  taken TIMESTAMP(3),
  WATERMARK FOR taken AS taken - INTERVAL '1' SECOND
) WITH (
  'connector' = 'datagen', 'rows-per-second' = '4',
  'fields.meter.min' = '100', 'fields.meter.max' = '999',
  'weir.late.share' = '0.1', 'weir.late.delay' = '8 s'
);

CREATE TEMPORARY VIEW punctual AS
SELECT * FROM readings
WHERE CURRENT_WATERMARK(taken) IS NULL OR taken > CURRENT_WATERMARK(taken);

-- %% markdown watch
-- **Watch** the counts. Whatever a window lacks of its 20 readings turns up in the second result, from where it
-- could be stored and made good.

-- %% sql counted {"view":"table"}
SELECT window_start, COUNT(*) AS readings
FROM TUMBLE(TABLE punctual, DESCRIPTOR(taken), INTERVAL '5' SECOND)
GROUP BY window_start, window_end;

-- %% sql stragglers {"view":"table"}
SELECT meter, taken, CURRENT_WATERMARK(taken) AS watermark_then
FROM readings
WHERE taken <= CURRENT_WATERMARK(taken);

-- %% markdown try
-- **Try** a `weir.late.delay` of `'2 s'`. The filter is stricter than a window, which still takes a row from behind
-- the watermark as long as the window is open.
