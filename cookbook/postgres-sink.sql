-- weir notebook 1
-- title: Keep a Postgres table up to date
-- summary: Write a changing result to a table that an application can read.
-- tags: databases, jdbc, upsert, PRIMARY KEY
-- seed: 1
-- start: 2025-06-02T09:00:00Z

-- %% markdown intro
-- With a primary key, a `jdbc` sink turns a changelog into upserts and deletes. Give it the key that the query
-- groups by. Postgres runs inside the tab, and takes a moment to load the first time.

-- %% postgres setup
-- CREATE TABLE plays (track text PRIMARY KEY, plays bigint);

-- %% sql tables
CREATE TABLE jukebox (track STRING) WITH (
  'connector' = 'faker', 'rows-per-second' = '2',
  'fields.track.expression' = '#{regexify ''(Low Tide|Paper Kites|Night Bus)''}'
);

CREATE TABLE plays (
  track STRING,
  plays BIGINT,
  PRIMARY KEY (track) NOT ENFORCED
) WITH (
  'connector' = 'jdbc', 'url' = 'jdbc:postgresql://localhost:5432/postgres',
  'table-name' = 'plays'
);

-- %% markdown watch
-- **Watch** what the sink is sent: a `+I` for each track, and then only `+U`. The key makes `-U` needless.

-- %% sql write {"view":"changelog"}
INSERT INTO plays SELECT track, COUNT(*) FROM jukebox GROUP BY track;

-- %% markdown try
-- **Try** running this cell a few times. Postgres always has three rows, with the counts of that moment.

-- %% postgres peek {"manual":true}
-- SELECT track, plays FROM plays ORDER BY track;
