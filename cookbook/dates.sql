-- weir notebook 1
-- title: Parse, format and shift dates
-- summary: Turn text and epoch seconds into timestamps, and do sums with them.
-- tags: time, TO_TIMESTAMP, DATE_FORMAT, TIMESTAMPDIFF, EXTRACT
-- seed: 1
-- start: 2025-06-02T09:00:00Z

-- %% markdown intro
-- A library's old system writes the time of a loan as text, and its new one writes the return as seconds since
-- 1970. Make timestamps of both first, and the rest is arithmetic.

-- %% sql loans
CREATE TEMPORARY VIEW loans AS
SELECT
  book,
  TO_TIMESTAMP(lent_text, 'dd.MM.yyyy HH:mm') AS lent,
  TO_TIMESTAMP(FROM_UNIXTIME(returned_epoch)) AS returned
FROM (VALUES
  ('Tide Tables', '31.01.2025 16:30', 1740045600),
  ('Knots', '14.03.2025 09:05', 1745312400),
  ('Cloud Spotting', '30.04.2025 18:00', 1746093600)
) AS t (book, lent_text, returned_epoch);

-- %% markdown watch
-- **Watch** two traps. A month after 31 January is 28 February. And `TIMESTAMPDIFF` counts whole units, so a book
-- that came back the next morning was out for 0 days.

-- %% sql dues {"view":"table"}
SELECT
  book,
  DATE_FORMAT(lent, 'EEE d MMM')             AS lent_on,
  EXTRACT(QUARTER FROM lent)                 AS in_quarter,
  CAST(TIMESTAMPADD(MONTH, 1, lent) AS DATE) AS due,
  TIMESTAMPDIFF(DAY, lent, returned)         AS days_out,
  returned > lent + INTERVAL '1' MONTH       AS overdue
FROM loans;

-- %% markdown try
-- **Try** adding `CURRENT_TIMESTAMP`. It reads the notebook's clock, which starts on 2 June 2025 every time.
