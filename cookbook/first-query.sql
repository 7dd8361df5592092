-- weir notebook 1
-- title: A query that never ends
-- summary: Declare a stream as a table, and filter its rows as they arrive.
-- tags: basics, SELECT, WHERE, faker
-- lesson: 1
-- seed: 1
-- start: 2025-06-02T09:00:00Z

-- %% markdown intro
-- In Flink SQL a table holds no data. `CREATE TABLE` says what the rows look like and where they come from. Here
-- the `faker` connector makes up four bicycle rides a second, for as long as anyone reads.

-- %% sql rides
CREATE TABLE rides (
  rider   STRING,
  station STRING,
  minutes INT
) WITH (
  'connector' = 'faker',
  'rows-per-second' = '4',
  'fields.rider.expression' = '#{Name.firstName}',
  'fields.station.expression' = '#{Options.option ''Harbour'',''Museum'',''Park''}',
  'fields.minutes.expression' = '#{number.numberBetween ''2'',''60''}'
);

-- %% markdown watch
-- A `SELECT` on such a table starts a job. It looks at each row once, as it arrives, and then waits for the next.
--
-- **Watch** the result grow. The query has no last row, so it runs until you stop it.

-- %% sql long-rides {"view":"table"}
SELECT rider, station, minutes, minutes * 0.15 AS fare
FROM rides
WHERE minutes >= 20;

-- %% markdown try
-- **Try** adding `AND station = 'Harbour'`, and run the cell again with Ctrl+Enter or Cmd+Enter. Then pause the
-- clock in the bar at the bottom, and drag it back: the result goes back with it.
