-- weir notebook 1
-- title: Nothing comes out: a row from the future
-- summary: One wrong timestamp makes every later row late.
-- tags: time, troubleshooting, late rows, WATERMARK
-- seed: 1
-- start: 2025-06-02T09:00:00Z

-- %% markdown intro
-- The watermark follows the greatest time so far, and never goes back. One of these weather stations thinks that it
-- is 2052.

-- %% file gusts-csv {"name":"gusts.csv"}
-- ridge,31,2025-06-02 09:00:01
-- valley,12,2025-06-02 09:00:04
-- mast,48,2052-06-02 09:00:05
-- ridge,35,2025-06-02 09:00:07
-- valley,15,2025-06-02 09:00:12
-- ridge,29,2025-06-02 09:00:16

-- %% sql gusts
CREATE TABLE gusts (
  station  STRING,
  knots    INT,
  measured TIMESTAMP(3),
  WATERMARK FOR measured AS measured - INTERVAL '1' SECOND
) WITH (
  'connector' = 'filesystem', 'path' = 'gusts.csv', 'format' = 'csv',
  'weir.rows-per-second' = '2'
);

-- %% markdown watch
-- **Watch** the three good rows after it get dropped. The note under the result names the culprit.

-- %% sql trusting {"view":"table"}
SELECT window_start, COUNT(*) AS readings, MAX(knots) AS strongest
FROM TUMBLE(TABLE gusts, DESCRIPTOR(measured), INTERVAL '10' SECOND)
GROUP BY window_start, window_end;

-- %% markdown cure
-- A `WHERE` comes too late, for the source makes the watermark. Guard the watermark's own expression: when that is
-- `NULL`, the watermark stays where it is.

-- %% sql guarded {"view":"table"}
CREATE TABLE guarded_gusts (
  WATERMARK FOR measured AS
    CASE WHEN measured < TIMESTAMP '2040-01-01 00:00:00'
    THEN measured - INTERVAL '1' SECOND END
) LIKE gusts (OVERWRITING WATERMARKS);

SELECT window_start, COUNT(*) AS readings, MAX(knots) AS strongest
FROM TUMBLE(TABLE guarded_gusts, DESCRIPTOR(measured), INTERVAL '10' SECOND)
GROUP BY window_start, window_end;

-- %% markdown try
-- **Try** a limit that moves with the clock: `measured < LOCALTIMESTAMP + INTERVAL '1' HOUR`.
