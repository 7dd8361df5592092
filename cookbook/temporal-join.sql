-- weir notebook 1
-- title: The price at the time
-- summary: Join each row to the version of a table that held at its event time.
-- tags: joins, temporal join, FOR SYSTEM_TIME AS OF, versioned table
-- seed: 1
-- start: 2025-06-02T09:00:00Z

-- %% markdown intro
-- Fuel prices change during the day. A regular join would match each sale with every price. A temporal join picks
-- the one that held when the sale was made, and never revises it.
--
-- The right side must be a *versioned table*: one with a key and an event time. A view of
-- [each key's latest row](#/cookbook/latest-row) is one.

-- %% file prices-csv {"name":"prices.csv"}
-- diesel,1.60,2025-06-02 06:00:00
-- petrol,1.75,2025-06-02 06:00:00
-- diesel,1.68,2025-06-02 08:00:00
-- diesel,1.55,2025-06-02 10:00:00

-- %% file fills-csv {"name":"fills.csv"}
-- diesel,50,2025-06-02 07:10:00
-- petrol,30,2025-06-02 07:45:00
-- diesel,50,2025-06-02 08:30:00
-- diesel,50,2025-06-02 10:05:00

-- %% sql tables
CREATE TABLE price_changes (
  fuel  STRING,
  price DECIMAL(3, 2),
  since TIMESTAMP(3),
  WATERMARK FOR since AS since
) WITH (
  'connector' = 'filesystem', 'path' = 'prices.csv', 'format' = 'csv',
  'weir.rows-per-second' = '2'
);

CREATE TABLE fills (
  fuel   STRING,
  litres INT,
  sold   TIMESTAMP(3),
  WATERMARK FOR sold AS sold
) WITH (
  'connector' = 'filesystem', 'path' = 'fills.csv', 'format' = 'csv',
  'weir.rows-per-second' = '1'
);

CREATE TEMPORARY VIEW prices AS
SELECT fuel, price, since FROM price_changes
QUALIFY ROW_NUMBER() OVER (PARTITION BY fuel ORDER BY since DESC) = 1;

-- %% markdown watch
-- **Watch** the same 50 litres of diesel cost 80.00, 84.00 and 77.50. The sale at 08:30 gets the price of 08:00,
-- although the price of 10:00 has already arrived.

-- %% sql bills {"view":"table"}
SELECT f.sold, f.fuel, p.price, f.litres * p.price AS bill
FROM fills f
JOIN prices FOR SYSTEM_TIME AS OF f.sold AS p ON f.fuel = p.fuel;

-- %% markdown try
-- **Try** clicking a sale in the **Timeline** tab to see its version. Then remove `FOR SYSTEM_TIME AS OF f.sold`,
-- and all diesel is billed at the latest price.
