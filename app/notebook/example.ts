/** The opening example starts this many clock milliseconds in, with its chart already drawn. */
export const EXAMPLE_HEAD_START = 40_000;

export const EXAMPLE = `-- weir notebook 1
-- title: Live revenue by city
-- seed: 7

-- %% markdown intro
-- This is Flink SQL, running in your browser tab. Change a query and run it again, or pick a recipe from the [cookbook](#/cookbook).

-- %% sql orders
CREATE TABLE orders (
  city STRING, amount INT, order_time TIMESTAMP(3),
  WATERMARK FOR order_time AS order_time - INTERVAL '2' SECOND
) WITH (
  'connector' = 'faker', 'rows-per-second' = '25',
  'fields.city.expression' = '#{regexify ''(Lisbon|Lisbon|Lisbon|Lisbon|Osaka|Osaka|Nairobi)''}',
  'fields.amount.expression' = '#{number.numberBetween ''5'',''90''}',
  'fields.order_time.expression' = '#{date.past ''2'',''SECONDS''}'
);

-- %% sql revenue {"view":"chart","beside":true,"chart":{"type":"line","x":"window_end","y":["revenue"],"series":"city"}}
-- Every second: each city's revenue over the last five
SELECT window_end, city, SUM(amount) AS revenue
FROM HOP(TABLE orders, DESCRIPTOR(order_time), INTERVAL '1' SECOND, INTERVAL '5' SECOND)
GROUP BY window_start, window_end, city;

-- %% markdown updates
-- A window's row is final once it is out. Without a window, a result keeps changing: open **Changelog** below to see each
-- row retracted (\`-U\`) and sent again (\`+U\`).

-- %% sql totals
SELECT city, COUNT(*) AS orders, SUM(amount) AS revenue, MAX(order_time) AS latest
FROM orders
GROUP BY city;
`;
