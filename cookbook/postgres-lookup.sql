-- weir notebook 1
-- title: Look up rows in Postgres
-- summary: Enrich a stream from a table that changes while the job runs.
-- tags: databases, jdbc, lookup join
-- seed: 1
-- start: 2025-06-02T09:00:00Z

-- %% markdown intro
-- A [lookup join](#/cookbook/lookup-join) asks the database for each row's key at the moment that the row arrives.
-- Postgres runs inside the tab, and takes a moment to load the first time.

-- %% postgres setup
-- CREATE TABLE snacks (slot int PRIMARY KEY, snack text, cents int);
-- INSERT INTO snacks VALUES (1, 'almonds', 180), (2, 'liquorice', 120);

-- %% sql tables
CREATE TABLE presses (slot INT, pressed AS PROCTIME()) WITH (
  'connector' = 'datagen', 'rows-per-second' = '1', 'fields.slot.min' = '1',
  'fields.slot.max' = '3'
);

CREATE TABLE snacks (
  slot  INT,
  snack STRING,
  cents INT,
  PRIMARY KEY (slot) NOT ENFORCED
) WITH (
  'connector' = 'jdbc', 'url' = 'jdbc:postgresql://localhost:5432/postgres',
  'table-name' = 'snacks'
);

-- %% markdown watch
-- **Watch** slot 3 of the vending machine. Postgres has no row for it, and the `LEFT JOIN` gives `NULL`.

-- %% sql sales {"view":"table"}
SELECT p.slot, s.snack, s.cents
FROM presses p
LEFT JOIN snacks FOR SYSTEM_TIME AS OF p.pressed AS s ON p.slot = s.slot;

-- %% markdown try
-- **Try** running this cell. New sales see the change, and earlier ones stay as they were. So a lookup job that is
-- run again may give other answers, which [a temporal join](#/cookbook/temporal-join) would not.

-- %% postgres restock {"manual":true}
-- INSERT INTO snacks VALUES (3, 'dried mango', 220);
-- UPDATE snacks SET cents = 199 WHERE slot = 1;
