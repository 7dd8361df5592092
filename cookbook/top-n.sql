-- weir notebook 1
-- title: A live leaderboard
-- summary: Keep the best two of each group while the scores change.
-- tags: ranking, Top-N, ROW_NUMBER
-- seed: 1
-- start: 2025-06-02T09:00:00Z

-- %% markdown intro
-- Flink recognises one shape of query as Top-N: number the rows with `ROW_NUMBER`, and keep those up to a limit.
-- Here it ranks counts that are themselves changing: the birds seen most at each hide.

-- %% sql sightings
CREATE TABLE sightings (hide STRING, bird STRING) WITH (
  'connector' = 'faker', 'rows-per-second' = '5',
  'fields.hide.expression' = '#{Options.option ''marsh'',''shore''}',
  'fields.bird.expression' = '#{regexify ''(heron|curlew|teal|avocet|snipe)''}'
);

-- %% markdown watch
-- **Watch** the table stay at four rows while birds overtake each other. The state is small too, since there are
-- just ten pairs of hide and bird.

-- %% sql leaders {"view":"table"}
SELECT hide, place, bird, seen
FROM (
  SELECT *, ROW_NUMBER() OVER (PARTITION BY hide ORDER BY seen DESC) AS place
  FROM (SELECT hide, bird, COUNT(*) AS seen FROM sightings GROUP BY hide, bird)
)
WHERE place <= 2;

-- %% markdown try
-- **Try** the **Changelog** tab, with and without `place` in the outer `SELECT`. Without it, a bird that only
-- changes places need not be sent again.
