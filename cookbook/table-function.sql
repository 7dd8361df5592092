-- weir notebook 1
-- title: A function that returns rows
-- summary: Expand each row into as many as your code yields.
-- tags: functions, JavaScript, UDTF, LATERAL TABLE
-- seed: 1
-- start: 2025-06-02T09:00:00Z

-- %% markdown intro
-- A table function gives any number of rows for each call, and `LATERAL TABLE` joins them to the row that they came
-- from. This one spells out the seats of a booking such as `4-6,9`.

-- %% javascript functions
-- export const seats_of = {
--   args: { ranges: "STRING NOT NULL" },
--   columns: { seat: "INT" },
--   *evaluate(ranges) {
--     for (const [, first, last = first] of ranges.matchAll(/(\d+)(?:-(\d+))?/g)) {
--       for (let seat = Number(first); seat <= Number(last); seat++) yield { seat };
--     }
--   },
-- };

-- %% markdown watch
-- **Watch** three bookings become six seats. Rui's has no numbers, so it yields nothing and drops out.

-- %% sql seats {"view":"table"}
SELECT guest, seat
FROM (
  VALUES ('Pia', '4-6,9'), ('Rui', 'standing'), ('Sol', '11-12')
) AS bookings (guest, ranges),
LATERAL TABLE(seats_of(ranges));

-- %% markdown try
-- **Try** `LEFT JOIN LATERAL TABLE(seats_of(ranges)) ON TRUE` in place of the comma and what follows it, to keep
-- Rui.
