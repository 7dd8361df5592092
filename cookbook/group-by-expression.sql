-- weir notebook 1
-- title: Group by part of a string
-- summary: Count by a value that you work out from each row, with several conditions at once.
-- tags: aggregation, GROUP BY, REGEXP_EXTRACT, FILTER
-- seed: 1
-- start: 2025-06-02T09:00:00Z

-- %% markdown intro
-- A package mirror logs the name of each file that it serves. The kind of file is hidden in that name, and
-- `REGEXP_EXTRACT` digs it out. `FILTER` gives one aggregate a condition of its own.

-- %% sql downloads
CREATE TABLE downloads (file_name STRING, cached BOOLEAN) WITH (
  'connector' = 'faker', 'rows-per-second' = '10',
  'fields.file_name.expression' = '#{regexify ''[a-z]{5}\.(zip|zip|deb|rpm|whl)''}',
  'fields.cached.expression' = '#{Options.option ''true'',''true'',''false''}'
);

-- %% markdown watch
-- **Watch** the bars grow. There are endless file names but only four kinds, so the state stays at four rows.

-- %% sql by-kind {"view":"chart","beside":true,"chart":{"type":"bar","x":"kind","y":["downloads","misses"],"series":null}}
SELECT
  REGEXP_EXTRACT(file_name, '\.(\w+)$', 1) AS kind,
  COUNT(*)                                 AS downloads,
  COUNT(*) FILTER (WHERE NOT cached)       AS misses
FROM downloads
GROUP BY REGEXP_EXTRACT(file_name, '\.(\w+)$', 1);

-- %% markdown try
-- **Try** `GROUP BY kind`. Flink does not know a column's alias there, so repeat the expression, or put it in
-- [a view](#/cookbook/views).
