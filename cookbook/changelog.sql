-- weir notebook 1
-- title: How a result takes rows back
-- summary: Read the +I, -U, +U and -D that keep a changing result right.
-- tags: basics, changelog, retraction
-- lesson: 3
-- seed: 1
-- start: 2025-06-02T09:00:00Z

-- %% markdown intro
-- A job cannot reach into a table that it has already sent. It sends a *changelog* instead:
--
-- | Change | Meaning |
-- | --- | --- |
-- | `+I` | here is a new row |
-- | `-U` | take back this row, for it has changed |
-- | `+U` | here is the changed row |
-- | `-D` | take back this row, and put nothing in its place |
--
-- A café stamps its customers' cards. This file has a line for each stamp, and gives one a second.

-- %% file stamps-csv {"name":"stamps.csv"}
-- Jo
-- Kit
-- Jo
-- Lev
-- Jo

-- %% sql stamps
CREATE TABLE stamps (customer STRING) WITH (
  'connector' = 'filesystem', 'path' = 'stamps.csv', 'format' = 'csv',
  'weir.rows-per-second' = '1'
);

-- %% markdown watch
-- **Watch** Jo. Her first stamp is a `+I`. Each later one takes back her old count, and sends the new one. If it
-- went by too fast, drag the clock at the bottom back to the start, and press **Next row**.

-- %% sql per-customer {"view":"changelog"}
SELECT customer, COUNT(*) AS stamps FROM stamps GROUP BY customer;

-- %% markdown why
-- Why take a row back at all? Because the next step may have counted it. This query asks how many customers have
-- one stamp, two, or three. With her third, Jo must leave the group of twos. That empties it, so it goes with a
-- `-D`.

-- %% sql per-count {"view":"changelog"}
SELECT stamps, COUNT(*) AS customers
FROM (SELECT customer, COUNT(*) AS stamps FROM stamps GROUP BY customer)
GROUP BY stamps;

-- %% markdown try
-- **Try** the **Table** tab, which is the changelog applied in order. Back in the changelog, click the `-D` to see
-- the input row that caused it.
