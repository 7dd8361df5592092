-- weir notebook 1
-- title: Nothing comes out: a topic read from its end
-- summary: Where a reader starts decides whether it sees what is already there.
-- tags: kafka, troubleshooting, scan.startup.mode, hints
-- seed: 1
-- start: 2025-06-02T09:00:00Z

-- %% markdown intro
-- Three notices are in a topic before anyone reads it. With `latest-offset`, a job skips them all, and waits for
-- the next.

-- %% sql notices
CREATE TABLE notices (notice STRING) WITH (
  'connector' = 'kafka', 'topic' = 'notices',
  'properties.bootstrap.servers' = 'localhost:9092',
  'scan.startup.mode' = 'latest-offset', 'format' = 'raw'
);

SET 'table.dml-sync' = 'true';
INSERT INTO notices
VALUES ('Lift out of order'), ('Lost: one glove'), ('Choir on Tuesday');

-- %% markdown watch
-- **Watch** the first query stay empty, and say how many records it skipped. The second overrides the option with a
-- hint, and gets all three.

-- %% sql from-end {"view":"table"}
SELECT notice FROM notices;

-- %% sql from-start {"view":"table"}
SELECT notice FROM notices /*+ OPTIONS('scan.startup.mode' = 'earliest-offset') */;

-- %% markdown try
-- **Try** running this cell. Both jobs see the new record.

-- %% sql one-more {"manual":true}
INSERT INTO notices VALUES ('Found: one glove');
