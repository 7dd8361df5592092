-- weir notebook 1
-- title: Read a Debezium change stream
-- summary: Treat a database's inserts, updates and deletes as the table that they describe.
-- tags: kafka, debezium-json, CDC, materialised view
-- seed: 1
-- start: 2025-06-02T09:00:00Z

-- %% markdown intro
-- Debezium writes each change of a database table to a topic, with the row before and after. The `debezium-json`
-- format turns those back into a changelog, so a query sees the table and not the messages. These five are from a
-- hotel's bookings.

-- %% file changes-json {"name":"changes.json"}
-- {"op":"c","before":null,"after":{"id":1,"room":"attic","nights":2}}
-- {"op":"c","before":null,"after":{"id":2,"room":"garden","nights":3}}
-- {"op":"c","before":null,"after":{"id":3,"room":"attic","nights":1}}
-- {"op":"u","before":{"id":1,"room":"attic","nights":2},"after":{"id":1,"room":"garden","nights":2}}
-- {"op":"d","before":{"id":3,"room":"attic","nights":1},"after":null}

-- %% sql bookings
CREATE TABLE bookings (id INT, room STRING, nights INT) WITH (
  'connector' = 'kafka', 'topic' = 'hotel.bookings',
  'properties.bootstrap.servers' = 'localhost:9092',
  'scan.startup.mode' = 'earliest-offset', 'format' = 'debezium-json'
);

-- %% markdown watch
-- **Watch** booking 1 move to the garden room, and take its two nights along. Then the attic's last booking is
-- cancelled, and its row goes.

-- %% sql occupancy {"view":"changelog"}
SELECT room, SUM(nights) AS nights FROM bookings GROUP BY room;

-- %% markdown feeding
-- This job plays the part of Debezium, and copies a line a second into the topic.

-- %% sql feed {"view":"table"}
CREATE TABLE captured (line STRING) WITH (
  'connector' = 'filesystem', 'path' = 'changes.json', 'format' = 'raw',
  'weir.rows-per-second' = '1'
);

CREATE TABLE topic_lines (line STRING) WITH (
  'connector' = 'kafka', 'topic' = 'hotel.bookings',
  'properties.bootstrap.servers' = 'localhost:9092',
  'format' = 'raw'
);

INSERT INTO topic_lines SELECT line FROM captured;

-- %% markdown try
-- **Try** `SELECT * FROM bookings`, to see each message as a change. To leave Kafka out,
-- [read Postgres directly](#/cookbook/postgres-cdc).
