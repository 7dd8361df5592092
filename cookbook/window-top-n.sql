-- weir notebook 1
-- title: The top three of each window
-- summary: Rank within a window, and send the ranking once, when it is final.
-- tags: ranking, Window Top-N, ROW_NUMBER, TUMBLE
-- seed: 1
-- start: 2025-06-02T09:00:00Z

-- %% markdown intro
-- With both window bounds in its `PARTITION BY`, a Top-N waits for the window to close. It only appends, and then
-- forgets the window. These are crates landed at a fish market.

-- %% file landings-csv {"name":"landings.csv"}
-- 2025-06-02 08:05:00,Petrel,4
-- 2025-06-02 08:06:00,Skua,4
-- 2025-06-02 08:07:00,Petrel,2
-- 2025-06-02 08:08:00,Tern,2
-- 2025-06-02 08:09:00,Fulmar,5
-- 2025-06-02 08:11:00,Tern,2
-- 2025-06-02 08:13:00,Petrel,1
-- 2025-06-02 08:15:00,Skua,3
-- 2025-06-02 08:17:00,Gannet,6

-- %% sql landings
CREATE TABLE landings (
  landed TIMESTAMP(3),
  boat   STRING,
  crates INT,
  WATERMARK FOR landed AS landed - INTERVAL '1' SECOND
) WITH (
  'connector' = 'filesystem', 'path' = 'landings.csv', 'format' = 'csv',
  'weir.rows-per-second' = '3'
);

-- %% markdown watch
-- **Watch** the Petrel win the first window, with 6 crates in two landings. The second query ranks single landings,
-- and there the Fulmar wins with 5.

-- %% sql best-boats {"view":"table"}
SELECT window_end, place, boat, crates
FROM (
  SELECT *,
    ROW_NUMBER() OVER (PARTITION BY window_start, window_end ORDER BY crates DESC) AS place
  FROM (
    SELECT window_start, window_end, boat, SUM(crates) AS crates
    FROM TUMBLE(TABLE landings, DESCRIPTOR(landed), INTERVAL '10' MINUTE)
    GROUP BY window_start, window_end, boat
  )
)
WHERE place <= 3;

-- %% sql best-landings {"view":"table"}
SELECT window_end, place, boat, crates
FROM (
  SELECT *,
    ROW_NUMBER() OVER (PARTITION BY window_start, window_end ORDER BY crates DESC) AS place
  FROM TUMBLE(TABLE landings, DESCRIPTOR(landed), INTERVAL '10' MINUTE)
)
WHERE place <= 3;

-- %% markdown try
-- **Try** `ORDER BY crates DESC, landed DESC` in the second query, to give the tie at 4 crates to the later
-- landing.
