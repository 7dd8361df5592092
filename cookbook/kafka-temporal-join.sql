-- weir notebook 1
-- title: Join a topic to a compacted topic
-- summary: Events in a plain topic, reference data in a keyed one, and a temporal join between them.
-- tags: kafka, temporal join, upsert-kafka, compacted
-- seed: 1
-- start: 2025-06-02T09:00:00Z
-- speed: 2

-- %% markdown intro
-- A compacted topic keeps the latest record of each key, which suits reference data. Read through `upsert-kafka`
-- with a watermark, it is a versioned table. Here it holds the price of electricity, which changes every two
-- seconds, and a plain topic holds the use.

-- %% sql topics
CREATE TABLE prices (
  region STRING, cents INT, since TIMESTAMP(3),
  PRIMARY KEY (region) NOT ENFORCED,
  WATERMARK FOR since AS since
) WITH (
  'connector' = 'upsert-kafka', 'topic' = 'prices',
  'properties.bootstrap.servers' = 'localhost:9092',
  'key.format' = 'raw', 'value.format' = 'json'
);

CREATE TABLE draws (
  region STRING,
  kwh    INT,
  drawn  TIMESTAMP(3),
  WATERMARK FOR drawn AS drawn
) WITH (
  'connector' = 'kafka', 'topic' = 'draws',
  'properties.bootstrap.servers' = 'localhost:9092',
  'scan.startup.mode' = 'earliest-offset', 'format' = 'json'
);

-- %% markdown watch
-- **Watch** the rows come in bursts. Each waits until the next price shows that no change before it is outstanding.
-- Versions that no row can need any more are dropped.

-- %% sql costs {"view":"table"}
SELECT d.drawn, d.kwh, p.cents, p.since, d.kwh * p.cents AS cost
FROM draws d
JOIN prices FOR SYSTEM_TIME AS OF d.drawn AS p ON d.region = p.region;

-- %% markdown feeding
-- This job fills both topics from one generator.

-- %% sql feed {"view":"plan"}
CREATE TABLE ticks (n INT, kwh INT, cents INT, ts TIMESTAMP(3)) WITH (
  'connector' = 'datagen', 'rows-per-second' = '2',
  'fields.n.kind' = 'sequence', 'fields.n.start' = '0', 'fields.n.end' = '999999',
  'fields.kwh.min' = '1', 'fields.kwh.max' = '9', 'fields.cents.min' = '18',
  'fields.cents.max' = '45'
);

EXECUTE STATEMENT SET
BEGIN
  INSERT INTO prices SELECT 'coast', cents, ts FROM ticks WHERE MOD(n, 4) = 0;
  INSERT INTO draws SELECT 'coast', kwh, ts FROM ticks;
END;

-- %% markdown try
-- **Try** `MOD(n, 40)` and **Restart**, for a price that changes every 20 seconds. The bursts get that far apart:
-- see [why a temporal join waits](#/cookbook/temporal-join-waits).
