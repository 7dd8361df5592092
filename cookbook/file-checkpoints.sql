-- weir notebook 1
-- title: Nothing comes out: a file sink without checkpoints
-- summary: On a cluster, a file becomes visible only at a checkpoint.
-- tags: files, troubleshooting, checkpoints, rolling policy
-- seed: 1
-- start: 2025-06-02T09:00:00Z
-- speed: 4

-- %% markdown intro
-- A file sink writes to a hidden file first. It gives the file its real name at a checkpoint, so that a restart
-- cannot leave rows in twice. Checkpoints are off by default, and on a cluster an endless job without them never
-- shows a file.

-- %% sql tables
CREATE TABLE laps (kart INT, millis INT) WITH (
  'connector' = 'datagen', 'rows-per-second' = '1',
  'fields.kart.min' = '1', 'fields.kart.max' = '8', 'fields.millis.min' = '41000',
  'fields.millis.max' = '49000'
);

CREATE TABLE lap_log (kart INT, millis INT) WITH (
  'connector' = 'filesystem', 'path' = 'laps', 'format' = 'json',
  'sink.rolling-policy.rollover-interval' = '20 s',
  'sink.rolling-policy.check-interval' = '5 s'
);

-- %% markdown watch
-- **Watch** the warning under the result. A cluster would commit none of these rows. Weir writes the files all the
-- same, and lists them in the side panel.

-- %% sql write {"view":"table"}
INSERT INTO lap_log SELECT kart, millis FROM laps;

-- %% markdown try
-- **Try** putting `SET 'execution.checkpointing.interval' = '10 s';` above the `INSERT`. A file of JSON or CSV must
-- also be rolled before it is committed, which by default takes 30 minutes or 128 MB. This table asks for 20
-- seconds.
