-- weir notebook 1
-- title: Computed columns, and tables LIKE others
-- summary: Derive columns in the table's definition, and extend a definition without repeating it.
-- tags: basics, LIKE, DESCRIBE, TO_TIMESTAMP_LTZ
-- seed: 1
-- start: 2025-06-02T09:00:00Z

-- %% markdown intro
-- A computed column is an expression that every query on the table gets for free. It is also how a number or a
-- string becomes an event time, since a watermark needs a timestamp. `LIKE` copies another table's columns and
-- options.

-- %% file charges-csv {"name":"charges.csv"}
-- north,1748854800000,12.5,0.40
-- south,1748854830500,40.0,0.35
-- north,1748854875000,7.2,0.40

-- %% sql tables
CREATE TABLE raw_charges (
  charger  STRING,
  epoch_ms BIGINT,
  kwh      DECIMAL(4, 1),
  rate     DECIMAL(3, 2)
) WITH (
  'connector' = 'filesystem', 'path' = 'charges.csv', 'format' = 'csv'
);

CREATE TABLE charges (
  cost    AS kwh * rate,
  plugged AS TO_TIMESTAMP_LTZ(epoch_ms, 3),
  WATERMARK FOR plugged AS plugged - INTERVAL '5' SECOND
) LIKE raw_charges;

-- %% markdown watch
-- **Watch** `cost` and `plugged` come out although the file has neither. `DESCRIBE` marks `plugged` as the row
-- time.

-- %% sql costs {"view":"table"}
SELECT charger, plugged, cost FROM charges;

-- %% sql described {"view":"table"}
DESCRIBE charges;

-- %% markdown try
-- **Try** putting the watermark on `epoch_ms` itself, and read what the editor says.
