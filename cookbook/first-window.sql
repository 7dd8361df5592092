-- weir notebook 1
-- title: One final answer for every five seconds
-- summary: Cut a stream into windows of time, and get rows that never change.
-- tags: basics, TUMBLE, event time, COUNT DISTINCT
-- lesson: 4
-- seed: 1
-- start: 2025-06-02T09:00:00Z
-- speed: 4

-- %% markdown intro
-- A total since the start is seldom what you want. A *window* cuts the stream into stretches of time, and answers
-- once for each.
--
-- Windows go by a time in the row itself, its *event time*. The `WATERMARK` line names that column, and says that
-- rows may be up to a second out of order.

-- %% sql rides
CREATE TABLE rides (
  bike    INT,
  started TIMESTAMP(3),
  WATERMARK FOR started AS started - INTERVAL '1' SECOND
) WITH (
  'connector' = 'faker',
  'rows-per-second' = '2',
  'fields.bike.expression' = '#{number.numberBetween ''1'',''13''}',
  'fields.started.expression' = '#{date.past ''1'',''SECONDS''}'
);

-- %% markdown watch
-- `TUMBLE` gives each row the `window_start` and `window_end` of its window. Group by both.
--
-- **Watch** each band fill with rides, which are the dots, and close when the staircase reaches its upper edge. Its
-- row is then sent, and its state is freed. The clock runs at four times real speed.

-- %% sql per-window {"view":"timeline"}
SELECT window_start, window_end, COUNT(*) AS rides, COUNT(DISTINCT bike) AS bikes
FROM TUMBLE(TABLE rides, DESCRIPTOR(started), INTERVAL '5' SECOND)
GROUP BY window_start, window_end;

-- %% markdown try
-- **Try** the **Changelog** tab: it has only `+I`. Then drag the slider for the window's size. The staircase is the
-- watermark, and the next lesson takes it a step at a time.
