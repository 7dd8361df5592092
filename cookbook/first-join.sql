-- weir notebook 1
-- title: Joining two streams
-- summary: A join remembers both sides, so it does not matter which row comes first.
-- tags: basics, JOIN, regular join, state
-- lesson: 6
-- seed: 1
-- start: 2025-06-02T09:00:00Z

-- %% markdown intro
-- Riders report broken bicycles, and a van reports where it has found them. Either report may come first. The last
-- column of each file is the millisecond at which its row arrives.

-- %% file faults-csv {"name":"faults.csv"}
-- 17,flat tyre,0
-- 42,loose chain,2000
-- 8,no brakes,5000
-- 17,bent wheel,7000

-- %% file found-csv {"name":"found.csv"}
-- 17,Harbour,1000
-- 8,Museum,3000
-- 23,Old Town,4000

-- %% sql tables
CREATE TABLE faults (bike INT, fault STRING, arrives INT) WITH (
  'connector' = 'filesystem', 'path' = 'faults.csv', 'format' = 'csv',
  'weir.arrival-column' = 'arrives'
);

CREATE TABLE found (bike INT, station STRING, arrives INT) WITH (
  'connector' = 'filesystem', 'path' = 'found.csv', 'format' = 'csv',
  'weir.arrival-column' = 'arrives'
);

-- %% markdown watch
-- **Watch** a row appear as soon as both of its halves are there. Bicycle 17 is found once and matches twice,
-- seconds apart, because the join forgets nothing. On endless streams, that state grows without end.

-- %% sql repairs {"view":"table"}
SELECT faults.bike, fault, station
FROM faults
JOIN found ON faults.bike = found.bike;

-- %% markdown try
-- **Try** the **Plan** tab, and click the join to see the rows that it holds. Then go on to the joins that can
-- forget: by [an interval](#/cookbook/interval-join), by [a window](#/cookbook/window-join), or by
-- [the version at the time](#/cookbook/temporal-join).
