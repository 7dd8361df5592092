-- weir notebook 1
-- title: Nothing comes out: a temporal join waits
-- summary: A table that seldom changes has a watermark that seldom moves.
-- tags: joins, troubleshooting, temporal join, idle
-- seed: 1
-- start: 2025-06-02T09:00:00Z
-- speed: 2

-- %% markdown intro
-- A temporal join holds each row until *both* watermarks have passed it, for a newer version might still be on its
-- way. This car park set its tariffs at the start, and has not touched them since.

-- %% sql tables
CREATE TABLE tariffs (
  car_park INT,
  cents    INT,
  since    TIMESTAMP(3),
  PRIMARY KEY (car_park) NOT ENFORCED,
  WATERMARK FOR since AS since
) WITH (
  'connector' = 'upsert-kafka', 'topic' = 'tariffs',
  'properties.bootstrap.servers' = 'localhost:9092',
  'key.format' = 'json', 'value.format' = 'json'
);

CREATE TABLE entries (
  car_park INT,
  entered  TIMESTAMP(3),
  WATERMARK FOR entered AS entered
) WITH (
  'connector' = 'datagen', 'rows-per-second' = '2', 'fields.car_park.min' = '1',
  'fields.car_park.max' = '2'
);

INSERT INTO tariffs VALUES
  (1, 250, TIMESTAMP '2025-06-02 08:00:00'),
  (2, 400, TIMESTAMP '2025-06-02 08:00:00');

-- %% markdown watch
-- **Watch** the note under the result. The tariffs' watermark is stuck at 08:00, so the cars pile up in state
-- without end.

-- %% sql stuck {"view":"table"}
SET 'table.exec.source.idle-timeout' = '0 s'; -- the default: wait for ever

SELECT e.entered, e.car_park, t.cents
FROM entries e
JOIN tariffs FOR SYSTEM_TIME AS OF e.entered AS t ON e.car_park = t.car_park;

-- %% markdown cure
-- With an idle timeout, the join goes on without the silent side.

-- %% sql flowing {"view":"table"}
SET 'table.exec.source.idle-timeout' = '2 s';

SELECT e.entered, e.car_park, t.cents
FROM entries e
JOIN tariffs FOR SYSTEM_TIME AS OF e.entered AS t ON e.car_park = t.car_park;

-- %% markdown try
-- **Try** running this cell. A new tariff moves the watermark, and the first join lets go of the cars up to that
-- moment.

-- %% sql new-tariff {"manual":true}
INSERT INTO tariffs VALUES (1, 300, LOCALTIMESTAMP);
