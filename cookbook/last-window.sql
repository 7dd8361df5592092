-- weir notebook 1
-- title: Nothing comes out: the last window
-- summary: When all input falls silent, event time stops, and no idle timeout helps.
-- tags: time, troubleshooting, idle
-- seed: 1
-- start: 2025-06-02T09:00:00Z
-- speed: 4

-- %% markdown intro
-- A toll bridge closes for the night after twelve seconds of traffic. The source stays open, as a topic would, but
-- has nothing to say.

-- %% sql cars
SET 'table.exec.source.idle-timeout' = '15 s';

CREATE TABLE cars (
  crossed TIMESTAMP(3),
  WATERMARK FOR crossed AS crossed - INTERVAL '1' SECOND
) WITH (
  'connector' = 'datagen', 'rows-per-second' = '2', 'weir.pause.after' = '12 s'
);

-- %% markdown watch
-- **Watch** two windows fire, and the third stay open for good. The watermark comes from rows and not from the
-- clock, so the note under the result names the row that would close it. Later the idle timeout runs out, and
-- changes nothing: it lets *other* inputs go ahead, and there are none.

-- %% sql per-window {"view":"timeline"}
SELECT window_end, COUNT(*) AS cars
FROM TUMBLE(TABLE cars, DESCRIPTOR(crossed), INTERVAL '5' SECOND)
GROUP BY window_start, window_end;

-- %% markdown try
-- **Try** pressing **Add a row**, and click above 09:00:16. In production, have the producer send such heartbeat
-- rows, or use [processing time](#/cookbook/processing-time).
