-- weir notebook 1
-- title: The latest row of each key
-- summary: Turn a stream of reports into a table of how things stand.
-- tags: ranking, deduplication, QUALIFY
-- seed: 1
-- start: 2025-06-02T09:00:00Z

-- %% markdown intro
-- Ships report where they are. Keeping only the newest report of each gives a table with one row a ship. `QUALIFY`
-- filters on a row number without a subquery.

-- %% file positions-csv {"name":"positions.csv"}
-- Alba,at sea,2025-06-02 09:00:00
-- Boreas,in the lock,2025-06-02 09:02:00
-- Alba,moored,2025-06-02 09:20:00
-- Alba,in the lock,2025-06-02 09:10:00
-- Boreas,at sea,2025-06-02 09:25:00

-- %% sql positions
CREATE TABLE positions (
  ship     STRING,
  place    STRING,
  reported TIMESTAMP(3),
  WATERMARK FOR reported AS reported - INTERVAL '15' MINUTE
) WITH (
  'connector' = 'filesystem', 'path' = 'positions.csv', 'format' = 'csv',
  'weir.rows-per-second' = '1'
);

-- %% markdown watch
-- **Watch** the fourth report change nothing. It arrives after the Alba has moored, but its event time is older.

-- %% sql whereabouts {"view":"changelog"}
SELECT ship, place, reported
FROM positions
QUALIFY ROW_NUMBER() OVER (PARTITION BY ship ORDER BY reported DESC) = 1;

-- %% markdown try
-- **Try** `ORDER BY PROCTIME() DESC`: the stale report then wins. As a view, the query by event time is a versioned
-- table, ready for [a temporal join](#/cookbook/temporal-join).
