-- weir notebook 1
-- title: Find dips in a signal
-- summary: Define rows by the rows before them, and give a pattern a time limit.
-- tags: patterns, MATCH_RECOGNIZE, LAST, WITHIN
-- seed: 1
-- start: 2025-06-02T09:00:00Z
-- speed: 3

-- %% markdown intro
-- A dip in the mains voltage is a normal reading, two or more that each fall further, and one that rises.
-- `LAST(FALL.volts, 1)` is the row of `FALL` before the one being tested, and is `NULL` for the first.

-- %% sql mains
CREATE TABLE mains (
  volts    INT,
  measured TIMESTAMP(3),
  WATERMARK FOR measured AS measured
) WITH (
  'connector' = 'datagen', 'rows-per-second' = '8', 'fields.volts.min' = '215',
  'fields.volts.max' = '240'
);

-- %% markdown watch
-- **Watch** `lowest`, which is always below both of its neighbours. `WITHIN` drops an attempt that takes too long,
-- and so bounds the state.

-- %% sql found {"view":"table"}
SELECT *
FROM mains MATCH_RECOGNIZE (
  ORDER BY measured
  MEASURES
    NORMAL.measured   AS began,
    NORMAL.volts      AS from_volts,
    LAST(FALL.volts)  AS lowest,
    RISE.volts        AS to_volts,
    COUNT(FALL.volts) AS falls
  AFTER MATCH SKIP PAST LAST ROW
  PATTERN (NORMAL FALL{2,} RISE) WITHIN INTERVAL '5' SECOND
  DEFINE
    NORMAL AS NORMAL.volts >= 228,
    FALL AS FALL.volts < COALESCE(LAST(FALL.volts, 1), NORMAL.volts),
    RISE AS RISE.volts > LAST(FALL.volts)
);

-- %% markdown try
-- **Try** clicking a row of a match in the **Timeline** tab. Then ask for longer dips, with `FALL{4,}`.
