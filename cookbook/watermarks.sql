-- weir notebook 1
-- title: Watermarks, one row at a time
-- summary: Step through five rows, and see which one closes the window and which one is too late.
-- tags: time, WATERMARK, late rows, out of order
-- lesson: 5
-- seed: 1
-- start: 2025-06-02T09:00:00Z
-- speed: 0

-- %% markdown intro
-- When may a window answer, if rows come out of order? The *watermark* decides. It trails the greatest event time
-- so far by a delay that you choose, here 3.5 seconds. A window fires when the watermark reaches its end, and a row
-- for a window that has fired is dropped.

-- %% file finishes-csv {"name":"finishes.csv"}
-- Ada,2025-06-02 09:00:08
-- Bo,2025-06-02 09:00:12.5
-- Cy,2025-06-02 09:00:09
-- Di,2025-06-02 09:00:13.5
-- Ed,2025-06-02 09:00:06

-- %% sql finishes
CREATE TABLE finishes (
  runner   STRING,
  finished TIMESTAMP(3),
  WATERMARK FOR finished AS finished - INTERVAL '3.5' SECOND
) WITH (
  'connector' = 'filesystem', 'path' = 'finishes.csv', 'format' = 'csv',
  'weir.rows-per-second' = '1'
);

-- %% markdown watch
-- The clock is paused. Press **Next row** in the bar at the bottom five times, and **Step back** to see a step
-- again.
--
-- **Watch** the window from 0 to 10 seconds:
--
-- 1. Ada, at 8, opens it. The watermark is 4.5.
-- 2. Bo, at 12.5, opens the next window. The watermark is 9, so the first stays open.
-- 3. Cy, at 9, is out of order, but the window is still there to count him. The watermark stays at 9.
-- 4. Di, at 13.5, lifts the watermark to 10. The window fires, with Ada and Cy.
-- 5. Ed, at 6, belongs in a window that is gone. He is dropped as late.

-- %% sql per-window {"view":"timeline"}
SELECT window_start, window_end, COUNT(*) AS runners, LISTAGG(runner) AS names
FROM TUMBLE(TABLE finishes, DESCRIPTOR(finished), INTERVAL '10' SECOND)
GROUP BY window_start, window_end;

-- %% markdown try
-- **Try** clicking Ed's cross to see by how much he missed. Then drag the watermark delay: at 4 seconds he is
-- counted, and at 2 seconds Cy is lost too. When you play on, the file ends, and the end of the input closes every
-- window.
