-- weir notebook 1
-- title: An outer join changes its mind
-- summary: A row goes out with NULLs, and is taken back when its match arrives.
-- tags: joins, LEFT JOIN, regular join, retraction
-- seed: 1
-- start: 2025-06-02T09:00:00Z

-- %% markdown intro
-- A `LEFT JOIN` cannot know whether a match is still to come. So it sends each bag at once as not loaded, and
-- corrects that later. The last column of each file is the millisecond at which its row arrives.

-- %% file checked-csv {"name":"checked.csv"}
-- b1,Lima,0
-- b2,Oslo,1000
-- b3,Pune,4000

-- %% file loaded-csv {"name":"loaded.csv"}
-- b1,front,2000
-- b3,rear,3000

-- %% sql tables
CREATE TABLE checked (bag STRING, destination STRING, arrives INT) WITH (
  'connector' = 'filesystem', 'path' = 'checked.csv', 'format' = 'csv',
  'weir.arrival-column' = 'arrives'
);

CREATE TABLE loaded (bag STRING, cargo_hold STRING, arrives INT) WITH (
  'connector' = 'filesystem', 'path' = 'loaded.csv', 'format' = 'csv',
  'weir.arrival-column' = 'arrives'
);

-- %% markdown watch
-- **Watch** three fates. Bag b1 goes out with `NULL`, and is replaced. Bag b2 keeps its `NULL`. The match of b3 is
-- there first, so b3 is right the first time.

-- %% sql bags {"view":"changelog"}
SELECT checked.bag, destination, cargo_hold
FROM checked
LEFT JOIN loaded ON checked.bag = loaded.bag;

-- %% markdown try
-- **Try** clicking the `-D` to see the row that caused it, and then a `FULL JOIN`. To send each bag only once, wait
-- for a set time with [an interval join](#/cookbook/interval-join).
