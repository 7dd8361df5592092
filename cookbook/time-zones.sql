-- weir notebook 1
-- title: Convert between time zones
-- summary: Put local times from around the world on one clock.
-- tags: time, CONVERT_TZ, TIMESTAMP
-- seed: 1
-- start: 2025-06-02T09:00:00Z

-- %% markdown intro
-- A `TIMESTAMP` is what a wall clock showed, with no word of where the wall was. To compare such times, bring them
-- to one zone. `CONVERT_TZ` takes and gives text.

-- %% sql departures
CREATE TEMPORARY VIEW departures (port, zone_name, local_time) AS VALUES
  ('Auckland', 'Pacific/Auckland', TIMESTAMP '2025-03-30 08:00:00'),
  ('Mumbai', 'Asia/Kolkata', TIMESTAMP '2025-03-30 08:00:00'),
  ('Kiel', 'Europe/Berlin', TIMESTAMP '2025-03-29 08:00:00'),
  ('Kiel', 'Europe/Berlin', TIMESTAMP '2025-03-30 08:00:00');

-- %% markdown watch
-- **Watch** Kiel. Its ferry leaves at eight on both days, but summer time began in between, so the two are 23 hours
-- apart.

-- %% sql in-utc {"view":"table"}
SELECT
  port,
  local_time,
  CONVERT_TZ(CAST(local_time AS STRING), zone_name, 'UTC') AS utc_time
FROM departures;

-- %% markdown try
-- **Try** `'America/Halifax'` in place of `'UTC'`. For windows that follow a zone, see
-- [days that start at local midnight](#/cookbook/local-days).
