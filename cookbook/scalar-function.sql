-- weir notebook 1
-- title: A function of your own
-- summary: Write a scalar function in JavaScript, and call it from SQL.
-- tags: functions, JavaScript, UDF
-- seed: 1
-- start: 2025-06-02T09:00:00Z

-- %% markdown intro
-- Each export of a JavaScript cell becomes a SQL function. This one checks the last digit of a barcode, which takes
-- a loop. A `NOT NULL` parameter means that the function is never called with `NULL`.

-- %% javascript functions
-- export const valid_barcode = {
--   args: { code: "STRING NOT NULL" },
--   returns: "BOOLEAN",
--   evaluate(code) {
--     if (!/^\d{13}$/.test(code)) return false;
--     let sum = 0;
--     for (let i = 0; i < 13; i++) sum += Number(code[i]) * (i % 2 === 0 ? 1 : 3);
--     return sum % 10 === 0;
--   },
-- };

-- %% markdown watch
-- **Watch** the second code fail: two of its digits are swapped. The `NULL` gives `NULL`.

-- %% sql checked {"view":"table"}
SELECT code, valid_barcode(code) AS is_valid
FROM (
  VALUES ('2001234567893'), ('2001243567893'), ('20012'), (CAST(NULL AS STRING))
) AS scans (code);

-- %% markdown try
-- **Try** making the function return a reason, with `returns: "STRING"`. A Flink cluster runs no JavaScript: there,
-- register a Java or Python function of the same name.
