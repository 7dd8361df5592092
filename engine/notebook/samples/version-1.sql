-- weir notebook 1
-- title: Every part of version 1
-- summary: "Frozen: never edit this file.\nEvery later Weir must open it."
-- tags: format, sample
-- lesson: 3
-- seed: 42
-- start: 2024-03-01T09:30:00Z
-- zone: Europe/Paris
-- speed: 0.5
-- origin: a key that Weir does not know
SET 'table.local-time-zone' = 'Europe/Paris'; -- %%

-- %% markdown intro
-- # Rain
--
-- \%% is not a mark here.

-- %% file readings {"name":"rain.csv"}
-- Oslo,3
-- Bergen,14
--

-- %% file saved {"name":"windows.csv","encoding":"json"}
-- "Oslo,3\r"
-- ""

-- %% file bytes {"name":"data/part-0.bin","encoding":"base64"}
-- AAH+/w==

-- %% javascript twice
-- function twice(n) { return 2 * n; }

-- %% postgres cities {"manual":true}
-- CREATE TABLE cities (name text PRIMARY KEY);

-- %% sql table {"collapsed":true}
CREATE TABLE rain (city STRING, mm INT)
WITH ('connector' = 'filesystem', 'path' = 'rain.csv', 'format' = 'csv');

-- %% sql total {"view":"chart","changelog":"upsert","chart":{"type":"bar","x":"city","y":["mm"],"series":null},"pinned":1}
SELECT city, SUM(mm) AS mm FROM rain GROUP BY city -- no semicolon
; -- %%
