-- weir notebook 1
-- title: Read nested JSON
-- summary: Declare the structure that you know, and query the rest by path.
-- tags: files, JSON, ROW, JSON_VALUE
-- seed: 1
-- start: 2025-06-02T09:00:00Z

-- %% markdown intro
-- A JSON object maps to a `ROW`, and a list to an `ARRAY`. Fields that you do not declare are ignored. A part whose
-- shape varies can be declared as `STRING`, which keeps it as JSON text.

-- %% file drones-json {"name":"drones.json"}
-- {"drone": "d1", "fix": {"lat": 59.91, "lon": 10.75}, "cells": [97, 95], "extra": {"cargo": {"kg": 2}}}
-- {"drone": "d2", "fix": {"lat": 60.39, "lon": 5.32}, "cells": [41, 44, 40], "extra": {"camera": true}}
-- {"drone": "d3", "cells": [12], "firmware": "4.1"}

-- %% sql drones
CREATE TABLE drones (
  drone STRING,
  fix   ROW<lat DOUBLE, lon DOUBLE>,
  cells ARRAY<INT>,
  extra STRING
) WITH (
  'connector' = 'filesystem', 'path' = 'drones.json', 'format' = 'json'
);

-- %% markdown watch
-- **Watch** missing parts become `NULL` at any depth, with no error. Arrays count from 1.

-- %% sql flat {"view":"table"}
SELECT
  drone,
  fix.lat,
  cells[1]         AS first_cell,
  ARRAY_MIN(cells) AS weakest_cell,
  JSON_VALUE(extra, '$.cargo.kg' RETURNING INT) AS cargo_kg
FROM drones;

-- %% markdown try
-- **Try** declaring `firmware STRING` too, or giving each cell a row with [UNNEST](#/cookbook/unnest).
