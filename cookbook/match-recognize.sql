-- weir notebook 1
-- title: Find a sequence of rows
-- summary: Spot three or more wrong codes at a door, followed by the right one.
-- tags: patterns, MATCH_RECOGNIZE, PATTERN, DEFINE
-- seed: 1
-- start: 2025-06-02T09:00:00Z

-- %% markdown intro
-- `MATCH_RECOGNIZE` is a regular expression over rows. `DEFINE` says which rows may play each part, `PATTERN` gives
-- their order, and `MEASURES` makes one row out of each match.

-- %% file keypad-csv {"name":"keypad.csv"}
-- cellar,wrong,2025-06-02 23:00:01
-- lobby,wrong,2025-06-02 23:00:03
-- cellar,wrong,2025-06-02 23:00:05
-- lobby,right,2025-06-02 23:00:07
-- cellar,wrong,2025-06-02 23:00:09
-- cellar,wrong,2025-06-02 23:00:12
-- cellar,right,2025-06-02 23:00:16
-- lobby,right,2025-06-02 23:00:20

-- %% sql keypad
CREATE TABLE keypad (
  door  STRING,
  code  STRING,
  typed TIMESTAMP(3),
  WATERMARK FOR typed AS typed
) WITH (
  'connector' = 'filesystem', 'path' = 'keypad.csv', 'format' = 'csv',
  'weir.rows-per-second' = '4'
);

-- %% markdown watch
-- **Watch** the cellar match, with four wrong tries. The lobby's rows fall in between, but each partition is
-- searched by itself, and one slip is not enough.

-- %% sql guessed {"view":"table"}
SELECT *
FROM keypad MATCH_RECOGNIZE (
  PARTITION BY door
  ORDER BY typed
  MEASURES FIRST(MISS.typed) AS began, COUNT(MISS.code) AS tries, HIT.typed AS opened
  AFTER MATCH SKIP PAST LAST ROW
  PATTERN (MISS{3,} HIT)
  DEFINE MISS AS code = 'wrong', HIT AS code = 'right'
);

-- %% markdown try
-- **Try** `AFTER MATCH SKIP TO NEXT ROW`. Matches may then overlap, and the last three tries make a second one.
