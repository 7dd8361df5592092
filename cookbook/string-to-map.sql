-- weir notebook 1
-- title: Split a string into a map
-- summary: Read key=value text, and pick out the keys you need.
-- tags: basics, STR_TO_MAP, MAP, TRY_CAST
-- seed: 1
-- start: 2025-06-02T09:00:00Z

-- %% markdown intro
-- Devices often report in a home-made format. `STR_TO_MAP` takes the separator between pairs and the one within a
-- pair, both as regular expressions.

-- %% sql reports
CREATE TEMPORARY VIEW reports (hive, line) AS VALUES
  (1, 'temp=34;weight=41;queen=seen'),
  (2, 'weight=38;temp=35'),
  (3, 'temp=n/a;weight=44');

-- %% markdown watch
-- **Watch** the two kinds of `NULL`: a key that is missing, and a value that `TRY_CAST` cannot read. The order of
-- the pairs does not matter.

-- %% sql parsed {"view":"table"}
SELECT
  hive,
  fields['queen']                 AS queen,
  TRY_CAST(fields['temp'] AS INT) AS celsius,
  CARDINALITY(fields)             AS pairs
FROM (SELECT hive, STR_TO_MAP(line, ';', '=') AS fields FROM reports);

-- %% markdown try
-- **Try** `CAST` in place of `TRY_CAST`. One bad value then fails the whole job.
