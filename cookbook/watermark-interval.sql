-- weir notebook 1
-- title: How often the watermark moves
-- summary: Watermarks are sent on a timer, unless you ask for one after every row.
-- tags: time, periodic watermarks, pipeline.auto-watermark-interval
-- seed: 1
-- start: 2025-06-02T09:00:00Z
-- speed: 3

-- %% markdown intro
-- A source works out its watermark from each row, but sends it only now and then: every 200 ms by default. Here the
-- timer is slowed to three seconds, so that its effect can be seen.

-- %% sql drips
SET 'pipeline.auto-watermark-interval' = '3 s';

CREATE TABLE drips (fell TIMESTAMP(3), WATERMARK FOR fell AS fell)
WITH ('connector' = 'datagen', 'rows-per-second' = '3');

-- %% markdown watch
-- **Watch** the staircase rise in tall steps, each of which closes about three windows at once. The counts are
-- right, but they wait for the timer.

-- %% sql per-second {"view":"timeline"}
SELECT window_end, COUNT(*) AS drips
FROM TUMBLE(TABLE drips, DESCRIPTOR(fell), INTERVAL '1' SECOND)
GROUP BY window_start, window_end;

-- %% markdown try
-- **Try** `'200 ms'` again, and run all cells. A Kafka source can also send a watermark after each row, with the
-- table option `'scan.watermark.emit.strategy' = 'on-event'`. That answers soonest, and makes the most work.
