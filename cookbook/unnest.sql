-- weir notebook 1
-- title: Turn an array into rows
-- summary: Give each element of an array a row of its own.
-- tags: basics, UNNEST, ARRAY, CROSS JOIN
-- seed: 1
-- start: 2025-06-02T09:00:00Z

-- %% markdown intro
-- Each pizza comes with a list of toppings. To count toppings, first make a row of each: `CROSS JOIN UNNEST`
-- repeats the pizza once for every element.

-- %% file pizzas-json {"name":"pizzas.json"}
-- {"pizza": 1, "toppings": ["olive", "onion"]}
-- {"pizza": 2, "toppings": []}
-- {"pizza": 3, "toppings": ["basil", "olive", "chilli"]}
-- {"pizza": 4, "toppings": ["olive"]}

-- %% sql pizzas
CREATE TABLE pizzas (pizza INT, toppings ARRAY<STRING>) WITH (
  'connector' = 'filesystem', 'path' = 'pizzas.json', 'format' = 'json',
  'weir.rows-per-second' = '1'
);

-- %% markdown watch
-- **Watch** pizza 2 vanish: an empty array makes no rows.

-- %% sql toppings {"view":"table"}
SELECT pizza, topping
FROM pizzas
CROSS JOIN UNNEST(toppings) AS t (topping);

-- %% markdown try
-- **Try** `LEFT JOIN UNNEST(toppings) AS t (topping) ON TRUE` to keep the plain pizza, or `GROUP BY topping` to
-- find the favourite.
