-- weir notebook 1
-- title: Bound state with a time to live
-- summary: When keys never come back, let the job forget them.
-- tags: changelogs, state, table.exec.state.ttl, troubleshooting
-- seed: 1
-- start: 2025-06-02T09:00:00Z
-- speed: 4

-- %% markdown intro
-- `GROUP BY` keeps a row of state for every key that it has ever seen. Shopping baskets come and go: each of these
-- gets four items, and is never heard of again.

-- %% sql items
CREATE TABLE items (item BIGINT, basket AS item / 4) WITH (
  'connector' = 'datagen', 'rows-per-second' = '8',
  'fields.item.kind' = 'sequence', 'fields.item.start' = '0',
  'fields.item.end' = '9999999'
);

-- %% markdown watch
-- **Watch** the rows held by each aggregate. The first grows without end. The second forgets a basket ten seconds
-- after its last change, and levels off.

-- %% sql for-ever {"view":"plan"}
SET 'table.exec.state.ttl' = '0 s';
SELECT basket, COUNT(*) AS items FROM items GROUP BY basket;

-- %% sql ten-seconds {"view":"plan"}
SET 'table.exec.state.ttl' = '10 s';
SELECT basket, COUNT(*) AS items FROM items GROUP BY basket;

-- %% markdown try
-- **Try** a time to live of `'100 ms'`, shorter than the wait between two items, and open the **Changelog**. A
-- forgotten key starts from nothing, so every item is now a basket's first. Forgetting too soon gives wrong
-- answers, and no error.
