-- weir notebook 1
-- title: An aggregate of your own
-- summary: Average compass directions, which AVG gets wrong.
-- tags: functions, JavaScript, UDAF
-- seed: 1
-- start: 2025-06-02T09:00:00Z
-- speed: 4

-- %% markdown intro
-- The wind swings about north, between 340 and 20 degrees. The plain average of such numbers points south. The
-- right way is to add up the directions as arrows.
--
-- An aggregate function has a state, which `create` starts, `add` changes and `value` reads. Hopping windows also
-- need `merge`, to combine their slices.

-- %% javascript functions
-- const RADIANS = Math.PI / 180;
--
-- export const mean_bearing = {
--   args: { degrees: "INT NOT NULL" },
--   returns: "INT",
--   create: () => ({ east: 0, north: 0 }),
--   add: ({ east, north }, degrees) => ({
--     east: east + Math.sin(degrees * RADIANS),
--     north: north + Math.cos(degrees * RADIANS),
--   }),
--   merge: (a, b) => ({ east: a.east + b.east, north: a.north + b.north }),
--   value: ({ east, north }) => (Math.round(Math.atan2(east, north) / RADIANS) + 360) % 360,
-- };

-- %% sql vane
CREATE TABLE vane (
  swing    INT,
  measured TIMESTAMP(3),
  bearing AS MOD(360 + swing, 360),
  WATERMARK FOR measured AS measured
) WITH (
  'connector' = 'datagen', 'rows-per-second' = '2', 'fields.swing.min' = '-20',
  'fields.swing.max' = '20'
);

-- %% markdown watch
-- **Watch** `plain` wander around 180, while `circular` stays within a few degrees of north, which is 0 or 360.

-- %% sql wind {"view":"table"}
SELECT window_end, AVG(bearing) AS plain, mean_bearing(bearing) AS circular
FROM HOP(TABLE vane, DESCRIPTOR(measured), INTERVAL '5' SECOND, INTERVAL '10' SECOND)
GROUP BY window_start, window_end;

-- %% markdown try
-- **Try** removing `merge`, and read the error. For input that updates, a function needs `retract` as well.
