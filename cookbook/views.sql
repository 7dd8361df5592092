-- weir notebook 1
-- title: Name a query with a view
-- summary: Write a rule once, and build several queries on it.
-- tags: basics, CREATE VIEW, SIMILAR TO
-- seed: 1
-- start: 2025-06-02T09:00:00Z

-- %% markdown intro
-- A view is a query with a name. It runs nothing and stores nothing: each query that reads it takes its SQL in.
-- This one picks the valid scans at a ferry's gates, whose tickets are a letter from A to C and three digits.

-- %% sql scans
CREATE TABLE scans (gate INT, ticket STRING) WITH (
  'connector' = 'faker', 'rows-per-second' = '5',
  'fields.gate.expression' = '#{number.numberBetween ''1'',''4''}',
  'fields.ticket.expression' = '#{regexify ''[A-D][0-9]{3}''}'
);

CREATE TEMPORARY VIEW boarded AS
SELECT gate, ticket, LEFT(ticket, 1) AS deck
FROM scans
WHERE ticket SIMILAR TO '[A-C][0-9]{3}';

-- %% markdown watch
-- **Watch** two jobs read the one view. No ticket that starts with D gets into either.

-- %% sql by-deck {"view":"table"}
SELECT deck, COUNT(*) AS passengers FROM boarded GROUP BY deck;

-- %% sql first-gate {"view":"table"}
SELECT ticket, deck FROM boarded WHERE gate = 1;

-- %% markdown try
-- **Try** the **Plan** tab of the second query. The view is not a step of its own: its condition and the query's
-- have become one filter.
