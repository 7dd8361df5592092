-- weir notebook 1
-- title: Write to a topic and read it back
-- summary: Send rows through Kafka, and read each record's partition, offset and timestamp.
-- tags: kafka, METADATA, JSON, partitions
-- seed: 1
-- start: 2025-06-02T09:00:00Z

-- %% markdown intro
-- In this tab, topics live in memory and hold real bytes. The address of the broker is not used until you run the
-- notebook elsewhere.
--
-- A `METADATA` column comes from the record and not from its value. `VIRTUAL` makes it read-only, so that an
-- `INSERT` leaves it out.

-- %% sql tables
CREATE TABLE doorbells (flat INT) WITH (
  'connector' = 'datagen', 'rows-per-second' = '2', 'fields.flat.min' = '11',
  'fields.flat.max' = '18'
);

CREATE TABLE rings (
  flat        INT,
  sent        TIMESTAMP_LTZ(3) METADATA FROM 'timestamp',
  `partition` INT METADATA VIRTUAL,
  `offset`    BIGINT METADATA VIRTUAL
) WITH (
  'connector' = 'kafka', 'topic' = 'rings',
  'properties.bootstrap.servers' = 'localhost:9092',
  'scan.startup.mode' = 'earliest-offset',
  'key.format' = 'json', 'key.fields' = 'flat', 'value.format' = 'json',
  'weir.topic.partitions' = '3'
);

-- %% markdown watch
-- **Watch** a flat always land in the same partition, because it is the record's key. Each partition counts its own
-- offsets.

-- %% sql consume {"view":"table"}
SELECT flat, `partition`, `offset`, sent FROM rings;

-- %% markdown feeding
-- This job writes the records.

-- %% sql produce {"view":"table"}
INSERT INTO rings SELECT flat, CURRENT_TIMESTAMP FROM doorbells;

-- %% markdown try
-- **Try** clicking the topic in the side panel to see its records. Send it `{"flat": 99}` from there.
