-- weir notebook 1
-- title: Subtotals with ROLLUP
-- summary: Get the detail, the subtotals and the grand total from one query.
-- tags: aggregation, ROLLUP, GROUPING SETS
-- seed: 1
-- start: 2025-06-02T09:00:00Z

-- %% markdown intro
-- `ROLLUP (screen, ticket)` groups three times over: by both columns, by the screen alone, and by nothing.

-- %% sql seats
CREATE TABLE seats (screen STRING, ticket STRING) WITH (
  'connector' = 'faker', 'rows-per-second' = '3',
  'fields.screen.expression' = '#{Options.option ''Grand'',''Studio''}',
  'fields.ticket.expression' = '#{Options.option ''adult'',''adult'',''child''}'
);

-- %% markdown watch
-- **Watch** each sale flash three rows. A column that a row is not grouped by is `NULL`, which `COALESCE` turns
-- into a label.

-- %% sql sold {"view":"table"}
SELECT
  COALESCE(screen, 'all screens') AS screen,
  COALESCE(ticket, 'all tickets') AS ticket,
  COUNT(*) AS sold
FROM seats
GROUP BY ROLLUP (screen, ticket);

-- %% markdown try
-- **Try** `CUBE` in place of `ROLLUP`, which adds a total for each kind of ticket.
