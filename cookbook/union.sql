-- weir notebook 1
-- title: Merge streams with UNION ALL
-- summary: Put the rows of several sources into one stream, and mark where each came from.
-- tags: basics, UNION ALL
-- seed: 1
-- start: 2025-06-02T09:00:00Z

-- %% markdown intro
-- A bakery sells at the counter and on the web, and the two systems name things differently. `UNION ALL` lines up
-- columns by position, and passes on each row as it arrives.

-- %% sql tables
CREATE TABLE till (item STRING, pieces INT) WITH (
  'connector' = 'faker', 'rows-per-second' = '3',
  'fields.item.expression' = '#{Options.option ''rye'',''bagel'',''brioche''}',
  'fields.pieces.expression' = '#{number.numberBetween ''1'',''5''}'
);

CREATE TABLE webshop (product STRING, dozens INT) WITH (
  'connector' = 'faker', 'rows-per-second' = '1',
  'fields.product.expression' = '#{Options.option ''RYE'',''BAGEL'',''BRIOCHE''}',
  'fields.dozens.expression' = '#{number.numberBetween ''1'',''3''}'
);

-- %% markdown watch
-- **Watch** the two channels interleave, three to one. Nothing is sorted and nothing is kept.

-- %% sql sales {"view":"table"}
SELECT 'counter' AS channel, item, pieces FROM till
UNION ALL
SELECT 'web', LOWER(product), dozens * 12 FROM webshop;

-- %% markdown try
-- **Try** `UNION` without `ALL`. It drops repeats, so it must remember every row, and the result soon stops
-- growing: there are only 18 different ones.
