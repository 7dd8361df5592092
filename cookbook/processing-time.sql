-- weir notebook 1
-- title: Windows by the clock
-- summary: Processing time needs no watermark, but it counts arrivals and not events.
-- tags: time, PROCTIME, TUMBLE
-- seed: 1
-- start: 2025-06-02T09:00:00Z
-- speed: 4

-- %% markdown intro
-- `PROCTIME()` is the time at which the job sees a row. Windows on it close by the clock, and no row is ever late.
-- The price is that the answer depends on the network.
--
-- A turnstile turns exactly twice a second, but its reports are delivered in bursts, every three seconds.

-- %% sql turns
CREATE TABLE turns (
  turned TIMESTAMP(3),
  seen AS PROCTIME(),
  WATERMARK FOR turned AS turned
) WITH ('connector' = 'datagen', 'rows-per-second' = '2', 'weir.burst.every' = '3 s');

-- %% markdown watch
-- **Watch** the first count jump about, as a window catches one burst or two. By event time, it is ten in every
-- window.

-- %% sql by-arrival {"view":"chart","chart":{"type":"bar","x":"window_end","y":["turns"]}}
SELECT window_end, COUNT(*) AS turns
FROM TUMBLE(TABLE turns, DESCRIPTOR(seen), INTERVAL '5' SECOND)
GROUP BY window_start, window_end;

-- %% sql by-event {"view":"chart","chart":{"type":"bar","x":"window_end","y":["turns"]}}
SELECT window_end, COUNT(*) AS turns
FROM TUMBLE(TABLE turns, DESCRIPTOR(turned), INTERVAL '5' SECOND)
GROUP BY window_start, window_end;

-- %% markdown try
-- **Try** taking `weir.burst.every` away and running all cells: the two charts then agree.
