-- weir notebook 1
-- title: A subquery for each row
-- summary: LATERAL lets a subquery refer to the row on its left.
-- tags: joins, LATERAL, correlated subquery, Top-N
-- seed: 1
-- start: 2025-06-02T09:00:00Z

-- %% markdown intro
-- For each climbing wall, which are its two fastest climbs? A `LATERAL` subquery may use the columns of the tables
-- before it, so the question can be written the way it is asked.

-- %% file climbs-csv {"name":"climbs.csv"}
-- slab,Uma,41
-- roof,Vik,95
-- slab,Wen,38
-- roof,Uma,88
-- slab,Vik,35
-- roof,Wen,102

-- %% sql climbs
CREATE TABLE climbs (wall STRING, climber STRING, secs INT) WITH (
  'connector' = 'filesystem', 'path' = 'climbs.csv', 'format' = 'csv',
  'weir.rows-per-second' = '1'
);

-- %% markdown watch
-- **Watch** Vik's 35 seconds push Uma off the slab's list. Wen's slow climb of the roof changes nothing.

-- %% sql fastest {"view":"table"}
SELECT walls.wall, best.climber, best.secs
FROM (SELECT DISTINCT wall FROM climbs) AS walls,
LATERAL (
  SELECT climber, secs FROM climbs
  WHERE wall = walls.wall
  ORDER BY secs
  LIMIT 2
) AS best;

-- %% markdown try
-- **Try** the **Plan** tab. Nothing is run once for each wall: the query has become [a Top-N](#/cookbook/top-n).
-- Flink takes a `LIMIT` here only in this shape, with the distinct keys of the same table on the left.
