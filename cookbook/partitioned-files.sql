-- weir notebook 1
-- title: Write a stream to partitioned files
-- summary: Sort rows into a folder for each minute, and mark each folder when it is complete.
-- tags: files, PARTITIONED BY, Parquet, partition commit, batch
-- seed: 1
-- start: 2025-06-02T09:00:00Z
-- speed: 20

-- %% markdown intro
-- A file sink puts each row in the folder of its partition. With the `partition-time` trigger, it writes a
-- `_SUCCESS` file there once the watermark has passed the partition's time by the delay. Batch jobs downstream wait
-- for that file.

-- %% sql tables
SET 'execution.checkpointing.interval' = '20 s';

CREATE TABLE tremors (
  strength INT,
  felt     TIMESTAMP(3),
  WATERMARK FOR felt AS felt - INTERVAL '1' SECOND
) WITH (
  'connector' = 'datagen', 'rows-per-second' = '1', 'number-of-rows' = '240',
  'fields.strength.min' = '1', 'fields.strength.max' = '9'
);

CREATE TABLE archive (
  strength INT,
  dt       STRING,
  hh       STRING,
  mm       STRING
) PARTITIONED BY (dt, hh, mm) WITH (
  'connector' = 'filesystem', 'path' = 'archive', 'format' = 'parquet',
  'partition.time-extractor.timestamp-pattern' = '$dt $hh:$mm:00',
  'sink.partition-commit.trigger' = 'partition-time',
  'sink.partition-commit.delay' = '1 min',
  'sink.partition-commit.policy.kind' = 'success-file'
);

-- %% markdown watch
-- **Watch** the files in the side panel. Four minutes pass in twelve seconds. A Parquet file appears at each
-- checkpoint, and a minute's `_SUCCESS` at the first checkpoint after its end.

-- %% sql write {"view":"table"}
INSERT INTO archive
SELECT
  strength,
  DATE_FORMAT(felt, 'yyyy-MM-dd'),
  DATE_FORMAT(felt, 'HH'),
  DATE_FORMAT(felt, 'mm')
FROM tremors;

-- %% markdown try
-- **Try** running this batch query once there are files. Its condition is on a partition column, so it needs only
-- those folders.

-- %% sql read {"manual":true}
SET 'execution.runtime-mode' = 'batch';
SELECT mm, COUNT(*) AS tremors, MAX(strength) AS strongest
FROM archive
WHERE mm < '02'
GROUP BY mm
ORDER BY mm;
RESET 'execution.runtime-mode';
