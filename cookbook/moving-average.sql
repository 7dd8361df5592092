-- weir notebook 1
-- title: A moving average
-- summary: Smooth a noisy signal with a long window that slides in short steps.
-- tags: windows, HOP, AVG, chart
-- seed: 1
-- start: 2025-06-02T09:00:00Z
-- speed: 4

-- %% markdown intro
-- Three wind turbines report their output, and single readings are mostly noise. Every two seconds, this query
-- averages the last twenty.

-- %% sql output
CREATE TABLE turbines (
  turbine  INT,
  gust     INT,
  measured TIMESTAMP(3),
  kw AS 300 * turbine + 200 * SIN(SECOND(measured) * PI() / 30) + gust,
  WATERMARK FOR measured AS measured
) WITH (
  'connector' = 'datagen', 'rows-per-second' = '12',
  'fields.turbine.min' = '1', 'fields.turbine.max' = '3',
  'fields.gust.min' = '-200', 'fields.gust.max' = '200'
);

-- %% markdown watch
-- **Watch** a wave of one minute come out of the noise. The overlap is cheap: the job keeps one sum and count for
-- each two-second slice, and adds up ten slices when a window fires.

-- %% sql smoothed {"view":"chart","chart":{"type":"line","x":"window_end","y":["kw"],"series":"turbine"}}
SELECT window_end, turbine, ROUND(AVG(kw), 1) AS kw
FROM HOP(TABLE turbines, DESCRIPTOR(measured), INTERVAL '2' SECOND, INTERVAL '20' SECOND)
GROUP BY window_start, window_end, turbine;

-- %% markdown try
-- **Try** a size of 2 seconds to see the noise, and one of 60 seconds, which averages the wave away too.
