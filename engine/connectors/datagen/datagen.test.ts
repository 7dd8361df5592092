import { describe, expect, test } from "vitest";
import { distinct, generated, START } from "../generator/test-support";

const DATAGEN = { connector: "datagen", "number-of-rows": 200 };

test("a value depends only on the seed, the table, the column and the row", async () => {
  const wide = await generated("a STRING, b BIGINT", DATAGEN);
  const narrow = await generated("b BIGINT", { ...DATAGEN, "rows-per-second": 3 });
  expect(narrow).toEqual(wide.map(({ b }) => ({ b })));
  expect(distinct(wide, "a")).toHaveLength(200);
  expect(await generated("b BIGINT", DATAGEN, undefined, { seed: 2 })).not.toEqual(narrow);
});

test.each([
  ["TINYINT", -1, 1, [-1, 0, 1]],
  ["BIGINT", "9223372036854775806", "9223372036854775807", [2n ** 63n - 2n, 2n ** 63n - 1n]],
  ["DECIMAL(2, 1)", 9.8, 1000, ["9.8", "9.9"]],
])("the bounds of a %s are both reached", async (type, min, max, values) => {
  const rows = await generated(`n ${type}`, { ...DATAGEN, "fields.n.min": min, "fields.n.max": max });
  expect(distinct(rows, "n")).toEqual(values);
});

test("times follow the clock at the table's rate", async () => {
  const options = { ...DATAGEN, "rows-per-second": 4, "fields.past.max-past": "1 s" };
  const rows = await generated("ts TIMESTAMP_LTZ(3), past TIMESTAMP_LTZ(3), d DATE, tm TIME", options);
  expect(rows[5]).toMatchObject({ ts: "2024-01-01T00:00:01.250Z", d: "2024-01-01", tm: "00:00:01" });
  const ages = rows.map(({ past }, i) => START + 250 * i - Date.parse(past));
  expect(Math.min(...ages)).toBeGreaterThanOrEqual(0);
  expect(Math.max(...ages)).toBeLessThanOrEqual(1000);
  expect(Math.max(...ages)).toBeGreaterThan(900);
});

test.each([
  [{ "fields.nme.length": 1 }, /names no physical column/, "Did you mean 'fields.name.length'?"],
  [{ "fields.n.length": 1 }, /does not apply to this field/, "It takes kind, min, max, null-rate."],
  [{ "fields.n.min": 5, "fields.n.max": 3 }, /must not be above the maximum/, undefined],
  [{ "fields.n.max": 300 }, /must be from -128 to 127/, undefined],
  [{ "fields.name.length": 2e9 }, /the limit is 10000000/, undefined],
  [{ "rows-per-second": 0 }, /must be above 0/, undefined],
])("%o is refused", async (options, message, hint) => {
  const run = generated("n TINYINT, name STRING", { ...DATAGEN, ...options });
  await expect(run).rejects.toMatchObject({ message: expect.stringMatching(message), hint });
});

describe("a stand-in", () => {
  test("guesses values from names and types, and puts its row time on the clock", async () => {
    const columns =
      "userId BIGINT, email STRING, price DECIMAL(6, 2), tags ARRAY<STRING>, ts BIGINT, rt AS TO_TIMESTAMP_LTZ(ts, 0)";
    const rows = await generated(columns, { connector: "kinesis" }, undefined, { duration: 20_000 });
    expect(distinct(rows, "userId")).toHaveLength(20);
    expect(rows[10]).toMatchObject({ email: expect.stringContaining("@example."), rt: "2024-01-01T00:00:01.000Z" });
    expect(rows.every(({ price, tags }) => price >= 1 && price <= 100 && tags.length > 0)).toBe(true);
  });
});
