-- weir notebook 1
-- title: Look up each row in another system
-- summary: Enrich a stream by asking a table for one key at a time.
-- tags: joins, lookup join, PROCTIME, FOR SYSTEM_TIME AS OF
-- seed: 1
-- start: 2025-06-02T09:00:00Z

-- %% markdown intro
-- A lookup join does not read its right side as a stream. For each row, it asks for that row's key, as an
-- application would ask a database. `FOR SYSTEM_TIME AS OF` a processing time means "as it is right now".
--
-- Here `faker` plays the database of a climbing gym, and makes up a member for any key.

-- %% sql tables
CREATE TABLE swipes (card INT, swiped AS PROCTIME()) WITH (
  'connector' = 'datagen', 'rows-per-second' = '2', 'fields.card.min' = '1',
  'fields.card.max' = '8'
);

CREATE TABLE members (card INT, name STRING, pass STRING) WITH (
  'connector' = 'faker',
  'fields.card.expression' = '#{number.numberBetween ''1'',''9''}',
  'fields.name.expression' = '#{Name.firstName}',
  'fields.pass.expression' = '#{Options.option ''day'',''monthly'',''yearly''}'
);

-- %% markdown watch
-- **Watch** each swipe come out at once, with its member. The join needs no watermark and keeps no state.

-- %% sql arrivals {"view":"table"}
SELECT s.card, m.name, m.pass
FROM swipes s
JOIN members FOR SYSTEM_TIME AS OF s.swiped AS m ON s.card = m.card;

-- %% markdown try
-- **Try** the **Plan** tab, which has only one source. Then do the same
-- [against Postgres](#/cookbook/postgres-lookup), where the table can change under the job.
