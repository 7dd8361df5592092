-- weir notebook 1
-- title: An answer that keeps changing
-- summary: GROUP BY on a stream gives the answer so far, and corrects it with every row.
-- tags: basics, GROUP BY, COUNT, SUM, AVG
-- lesson: 2
-- seed: 1
-- start: 2025-06-02T09:00:00Z

-- %% markdown intro
-- A database counts its rows and answers once. A stream is never complete, so `GROUP BY` gives the answer for the
-- rows so far, and keeps it up to date.

-- %% sql rides
CREATE TABLE rides (station STRING, minutes INT) WITH (
  'connector' = 'faker',
  'rows-per-second' = '4',
  'fields.station.expression' = '#{Options.option ''Harbour'',''Museum'',''Park''}',
  'fields.minutes.expression' = '#{number.numberBetween ''2'',''60''}'
);

-- %% markdown watch
-- **Watch** the cells flash: each ride changes the row of its station. The job keeps no rides, only a few numbers
-- for each of the three stations. What a job remembers is called its *state*.

-- %% sql totals {"view":"table"}
SELECT
  station,
  COUNT(*)     AS rides,
  SUM(minutes) AS minutes,
  AVG(minutes) AS average,
  MIN(minutes) AS shortest,
  MAX(minutes) AS longest
FROM rides
GROUP BY station;

-- %% markdown try
-- **Try** the **Chart** tab. Then look at `average`: the average of integers is an integer in Flink, so write
-- `AVG(minutes * 1.0)` to keep the fraction.
