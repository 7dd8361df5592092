// The right answers to the cases on operators, casts and time in conformance/faults/expr*.case.
import { describe, expect, test } from "vitest";
import { bound, valueOf, type Setting } from "../../codegen/test-support";

const columns: Setting["columns"] = {
  early: ["TIMESTAMP(3)", "1969-12-31 12:00:00.5"],
  late: ["TIME", "23:30:00"],
  nan: ["DOUBLE", "NaN"],
  minus_zero: ["DOUBLE", "-0.0"],
  two: ["INT", "2"],
  tenth: ["FLOAT", "0.1"],
  no_price: ["DECIMAL(12, 2)"],
};

const NINES = `CAST('${"9".repeat(38)}' AS DECIMAL(38, 0))`;

const RIGHT_ANSWERS: Record<string, Record<string, string>> = {
  "a WEEK is seven days and a QUARTER three months": {
    "INTERVAL '2' WEEK": "+14 00:00:00.000",
    "INTERVAL '1' QUARTER": "+0-03",
    "TIMESTAMP '2024-01-01 00:00:00' + INTERVAL '2' WEEK": "2024-01-15 00:00:00",
  },
  "the calendar holds before 1970": {
    "CAST(early AS DATE)": "1969-12-31",
    "ROW(YEAR(early), DAYOFMONTH(early))": "(1969, 31)",
    "FLOOR(early TO MONTH)": "1969-12-01 00:00:00.000",
    "ROW(HOUR(TIMESTAMP '1965-03-31 08:30:15'), MINUTE(TIMESTAMP '1965-03-31 08:30:15'))": "(8, 30)",
    "CAST(early AS TIMESTAMP(0))": "1969-12-31 12:00:00",
    "CAST(early AS TIME)": "12:00:00",
    "EXTRACT(EPOCH FROM early)": "-43200",
  },
  "FLOOR and CEIL find midnight across a change of daylight saving": {
    "FLOOR(CAST('2024-03-31 12:00:00' AS TIMESTAMP_LTZ(0)) TO DAY)": "2024-03-31 00:00:00",
    "CEIL(CAST('2024-03-31 01:00:00' AS TIMESTAMP_LTZ(0)) TO DAY)": "2024-04-01 00:00:00",
    "FLOOR(CAST('2024-03-31 12:00:00' AS TIMESTAMP_LTZ(0)) TO MONTH)": "2024-03-01 00:00:00",
  },
  "CEIL is the first boundary that is not before its argument": {
    "CEIL(TIMESTAMP '2024-03-01 10:00:00' TO MONTH)": "2024-04-01 00:00:00",
    "CEIL(TIMESTAMP '2024-03-01 10:00:00.000500' TO SECOND)": "2024-03-01 10:00:01.000000",
    "ROW(CEIL(DATE '2024-03-05' TO DAY), CEIL(DATE '2024-07-01' TO QUARTER))": "(2024-03-05, 2024-07-01)",
    "CEIL(late TO HOUR)": "00:00:00",
  },
  "a cast to TIME takes an offset to UTC": { "CAST('06:07:08+08:00' AS TIME)": "22:07:08" },
  "the remainder of a wide DECIMAL is exact": { [`${NINES} % 7`]: "1" },
  "TRY_CAST of NaN to DECIMAL is NULL": { "TRY_CAST(nan AS DECIMAL(10, 8))": "NULL" },
  "a missing element is NULL": { "ROW(ARRAY[1, 2][3], MAP['a', 1]['z'], MAP['a', 'one']['z'])": "(NULL, NULL, NULL)" },
  "a cast keeps a NULL element": { "CAST(ARRAY[no_price] AS DECIMAL(4, 1) ARRAY)": "[NULL]" },
  "equal maps are equal": { "MAP['a', 1, 'b', two * 64] = MAP['b', two * 64, 'a', 1]": "TRUE" },
  "a cast keeps a character whole": { "CAST(CAST('😀😀' AS BYTES) AS CHAR(3))": "😀 " },
  "a DECIMAL is decimal, and NULL is no digit": {
    "ROW(IS_DECIMAL(1.5), IS_DIGIT(CAST(NULL AS INT)))": "(TRUE, FALSE)",
  },
  "IN gives what = gives": {
    "two IN (1.0, 2.5)": "FALSE",
    "two IN (two + 0.5, 7)": "FALSE",
    "tenth IN (0.1, 1)": "FALSE",
    "minus_zero IN (0, 1, 2)": "TRUE",
  },
  "constants behave as columns do": {
    "CAST(1 AS FLOAT) / 3": "0.33333334",
    "CAST(CAST(0.1 AS FLOAT) AS DOUBLE)": "0.10000000149011612",
    "ROW(-0e0, 0e0 * -1, CAST('-0' AS DOUBLE), CEIL(-0.5e0))": "(-0.0, -0.0, -0.0, -0.0)",
    "ROW(TRY_PARSE_JSON('o'), 1 + 2, CHAR_LENGTH('hello'))": "(NULL, 3, 5)",
    "minus_zero + 0": "0.0",
    "1e0 / 0": "Infinity",
    "9007199254740993 = 9007199254740992e0": "TRUE",
  },
  "text that cannot be read gives NULL": {
    "TO_DATE('soon', 'yyyy-MM-dd')": "NULL",
    "TRY_CAST('12%' AS DECIMAL(6, 2))": "NULL",
    "TO_TIMESTAMP_LTZ(nan, 3)": "NULL",
  },
  "TIMESTAMPDIFF counts whole units, in both directions": {
    "TIMESTAMPDIFF(MONTH, TIMESTAMP '2024-01-15 12:00:00', TIMESTAMP '2024-01-15 00:00:00')": "0",
    "TIMESTAMPDIFF(MONTH, TIMESTAMP '2024-03-15 00:00:00', TIMESTAMP '2024-01-15 12:00:00')": "-1",
    "TIMESTAMPDIFF(MILLISECOND, TIMESTAMP '2024-01-01 00:00:00', TIMESTAMP '2024-01-01 00:00:01.5')": "1500",
    "TIMESTAMPDIFF(DECADE, DATE '2024-01-01', DATE '2049-01-01')": "2",
  },
  "a TIME has no days and a DATE no seconds": {
    "ROW(FLOOR(late TO WEEK), SECOND(DATE '2024-01-31'))": "(23:30:00, 0)",
  },
  "every function knows local mean time": { "FROM_UNIXTIME(-4294967297)": "1833-11-24 18:25:11" },
  "GREATEST reads a TIMESTAMP in the session's zone": {
    "GREATEST(TO_TIMESTAMP_LTZ(0, 0), TIMESTAMP '2024-03-01 00:00:00')": "2024-03-01 00:00:00.000",
  },
  "a string is read as a BOOLEAN": { "(two > 0) = 'true'": "TRUE" },
  "one field makes rows distinct": { "ROW(two, 1) IS DISTINCT FROM ROW(1, 1)": "TRUE" },
  "a number is printed with no more digits than it needs": {
    "ROW(CAST(1709618828 AS FLOAT), 2e23)": "(1.7096188E9, 2.0E23)",
  },
  "what breaks inside Flink has its plain answer": {
    "ROW(SIGN(CAST(-two AS TINYINT)), TRUNCATE(CAST(two AS TINYINT)), ELT(CAST(1 AS TINYINT), 'a'))": "(-1, 2, a)",
    "ROW(GREATEST(x'6f', x'00'), LEAST(two, no_price, 1e0), TRUNCATE(-7.05, two - 1))": "(x'6f', NULL, -7.00)",
    "ARRAY_UNION(ARRAY[two, NULL], ARRAY[1.5])": "[2.0, NULL, 1.5]",
    "MAP_UNION(MAP['a', 1], MAP['b', two])['b']": "2",
    "PRINTF('%s', ROW(1, 'a'))": "(1, a)",
  },
  "comparisons allow for NaN": {
    "nan NOT BETWEEN 0 AND two": "TRUE",
    "ROW(nan = nan, NOT (nan < nan))": "(FALSE, TRUE)",
  },
};

describe.each(Object.entries(RIGHT_ANSWERS))("%s", (_, answers) => {
  test.each(Object.entries(answers))("%s is %s", (sql, answer) => {
    expect(valueOf(sql, { columns, zone: "Europe/Berlin" })).toBe(answer);
  });
});

test.each(["CAST(123.45 AS DECIMAL(3, 1))", `${NINES} + 1`])("%s is NULL in a nullable type", (sql) => {
  expect(bound(sql)).toMatchObject({ value: null, type: { nullable: true } });
});
