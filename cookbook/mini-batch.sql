-- weir notebook 1
-- title: Fewer updates with mini-batch
-- summary: Trade a second of delay for a much shorter changelog.
-- tags: changelogs, table.exec.mini-batch.enabled, tuning
-- seed: 1
-- start: 2025-06-02T09:00:00Z

-- %% markdown intro
-- An aggregate sends two changes for each row that it reads, which can swamp a sink. With mini-batch, it gathers
-- rows for a while, and updates each key once for all of them.

-- %% sql claps
CREATE TABLE claps (stage INT) WITH (
  'connector' = 'datagen', 'rows-per-second' = '20', 'fields.stage.min' = '1',
  'fields.stage.max' = '2'
);

-- %% markdown watch
-- **Watch** the first changelog race by at 40 changes a second. The second gets to the same counts with four.

-- %% sql each-row {"view":"changelog"}
SET 'table.exec.mini-batch.enabled' = 'false';

SELECT stage, COUNT(*) AS claps FROM claps GROUP BY stage;

-- %% sql each-second {"view":"changelog"}
SET 'table.exec.mini-batch.enabled' = 'true';
SET 'table.exec.mini-batch.allow-latency' = '1 s';
SET 'table.exec.mini-batch.size' = '1000';

SELECT stage, COUNT(*) AS claps FROM claps GROUP BY stage;

-- %% markdown try
-- **Try** a latency of `'5 s'`. A batch also ends when it is full, and `size` sets that limit.
