-- weir notebook 1
-- title: Write a changing result to Kafka
-- summary: A plain topic can only append. With a key, each record replaces the one before.
-- tags: kafka, upsert-kafka, PRIMARY KEY, upsert
-- seed: 1
-- start: 2025-06-02T09:00:00Z

-- %% markdown intro
-- A `kafka` table refuses the result of a `GROUP BY`, for it has no way to take a row back. An `upsert-kafka` table
-- writes its primary key as the record's key. A newer record replaces an older one, and an empty one deletes it.

-- %% file moves-csv {"name":"moves.csv"}
-- flour,10
-- yeast,2
-- flour,-4
-- yeast,-2
-- salt,5

-- %% sql tables
CREATE TABLE moves (item STRING, sacks INT) WITH (
  'connector' = 'filesystem', 'path' = 'moves.csv', 'format' = 'csv',
  'weir.rows-per-second' = '1'
);

CREATE TABLE stock (item STRING, sacks INT, PRIMARY KEY (item) NOT ENFORCED) WITH (
  'connector' = 'upsert-kafka', 'topic' = 'stock',
  'properties.bootstrap.servers' = 'localhost:9092',
  'key.format' = 'raw', 'value.format' = 'json'
);

-- %% markdown watch
-- **Watch** the flour go from 10 to 6. The writer sends no `-U`, since the key says what is replaced. The reader
-- keeps each key's last value, so that it can make the retractions again.

-- %% sql write {"view":"changelog"}
INSERT INTO stock SELECT item, SUM(sacks) FROM moves GROUP BY item;

-- %% sql read {"view":"changelog"}
SELECT item, sacks FROM stock;

-- %% markdown try
-- **Try** clicking the topic in the side panel, to see five records for three keys. Then run this cell, to see how
-- a plain topic refuses.

-- %% sql refused {"manual":true}
CREATE TABLE stock_log (item STRING, sacks INT) WITH (
  'connector' = 'kafka', 'topic' = 'stock-log',
  'properties.bootstrap.servers' = 'localhost:9092', 'format' = 'json'
);

INSERT INTO stock_log SELECT item, SUM(sacks) FROM moves GROUP BY item;
