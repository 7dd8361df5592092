import { describe, expect, test } from "vitest";
import { JavaRegex } from "../../functions/regexp/java-regex";
import { distinct, generated, START } from "../generator/test-support";
import { table, TestSession } from "../test-support";
import { compileFakerExpression, directiveText } from "./compile";
import { PROVIDERS } from "./providers";
import { fakerExpressions, sampleFakerExpression } from "./samples";
import { WordLists } from "./words";

const FAKER = { connector: "faker", "number-of-rows": 300 };
const samples = (source: string) => sampleFakerExpression(source, START, 100);

async function valuesOf(type: string, expression: string) {
  return distinct(await generated(`v ${type}`, { ...FAKER, "fields.v.expression": expression }), "v");
}

test("every provider gives varied text for each of its examples", async () => {
  expect(fakerExpressions().length).toBeGreaterThan(150);
  for (const [name, { examples }] of PROVIDERS) {
    const values = (await Promise.all(examples.map((example) => samples(directiveText(name, example))))).flat();
    expect(new Set(values).size, name).toBeGreaterThan(1);
    expect(
      values.filter((value) => /^$|undefined|NaN|\{\{|\[object/.test(value)),
      name,
    ).toEqual([]);
  }
});

test.each([
  ["harry_potter.spells", "HarryPotter.spell"],
  ["dr_who.the_doctors", "DrWho.doctor"],
  ["Name.full_name", "name.fullName"],
  ["Internet.UUID", "internet.uuid"],
  ["game_of_thrones.cities", "GameOfThrones.city"],
])("%s is %s", async (one, other) => expect(await samples(`#{${one}}`)).toEqual(await samples(`#{${other}}`)));

test.each([
  "(GET|POST){1} /[a-z]{2,5}\\.html",
  "\\d{3}-[^a-z]+x?",
  "Lawn\\ \\&\\ Order|\\p{IsHan}{2}",
  "(a(b|c)*){2}#{2}",
])("regexify makes what %s matches", async (pattern) => {
  const regex = new JavaRegex(`^(?:${pattern})$`);
  const values = await samples(`#{regexify '${pattern}'}`);
  expect(values.filter((value) => !regex.find(value))).toEqual([]);
  expect(new Set(values).size).toBeGreaterThan(5);
});

test.each([
  ["INT", "#{number.numberBetween '1','4'}", [1, 2, 3]],
  ["DECIMAL(3, 2)", "#{Number.randomDouble '0','1','2'}", ["1.00", "2.00"]],
  ["BOOLEAN", "#{Bool.bool}", [false, true]],
  ["STRING", "#{Options.option 'it''s','b,}')}", ["b,}", "it's"]],
  ["STRING", "<#{Options.option '#{regexify 'a|b'}','c'}>", ["<a>", "<b>", "<c>"]],
  ["DATE", "#{date.past '2','1','DAYS'}", ["2023-12-30"]],
  ["STRING", "#{date.future '2','1','HOURS','HH'}", ["01"]],
  ["TIMESTAMP(0)", "2024-05-06 07:08:09", ["2024-05-06T07:08:09"]],
])("a %s from %s", async (type, expression, values) => expect(await valuesOf(type, expression)).toEqual(values));

test("nested types, lengths and NULLs", async () => {
  const rows = await generated("a ARRAY<INT>, m MAP<STRING, INT>, s MULTISET<STRING>, r ROW<x INT, y INT>", {
    ...FAKER,
    "fields.a.expression": "1",
    "fields.a.length": 2,
    "fields.a.null-rate": 0.5,
    "fields.m.key.expression": "k",
    "fields.m.value.expression": "2",
    "fields.s.expression": "e",
    "fields.s.length": 3,
    "fields.r.x.expression": "3",
    "fields.r.y.expression": "4",
    "fields.r.y.null-rate": 1,
  });
  const present = rows.filter(({ a }) => a !== null);
  expect(present[0]).toEqual({ a: [1, 1], m: new Map([["k", 2]]), s: new Map([["e", 3]]), r: { x: 3, y: null } });
  expect(Math.abs(present.length - 150)).toBeLessThan(30);
});

test("an array's elements have options of their own, and an option that nothing uses is passed over", async () => {
  const options = { ...FAKER, "fields.a.element.x.expression": "1", "fields.pt.expression": "#{date.past '1','DAYS'}" };
  const [row] = await generated("a ARRAY<ROW<x INT>>, pt AS PROCTIME()", options, "SELECT a FROM t");
  expect(row).toEqual({ a: [{ x: 1 }] });
});

test("a lookup finds the same row for the same key", async () => {
  const options = {
    ...FAKER,
    "fields.id.expression": "#{number.numberBetween '0','3'}",
    "fields.u.expression": "#{Internet.uuid}",
  };
  const query = "SELECT DISTINCT d.id, d.u FROM t JOIN t FOR SYSTEM_TIME AS OF t.pt AS d ON t.id = d.id";
  const rows = await generated("id INT, u STRING, pt AS PROCTIME()", options, query);
  expect([rows.length, distinct(rows, "id"), distinct(rows, "u").length]).toEqual([3, [0, 1, 2], 3]);
});

test("numbers, times, patterns and web logs need no word list", () => {
  const words = new WordLists();
  compileFakerExpression("#{Internet.publicIpV4Address} #{Internet.userAgentAny} #{date.past '1','DAYS'}", words);
  expect(words.isEmpty).toBe(true);
});

describe("while planning", () => {
  test.each([
    ["#{Name.frstName}", /no faker provider 'Name.frstName'/],
    ["#{number.numberBetween 1,5}", /must be in single quotes/],
    ["#{number.numberBetween '1'}", /does not take 1 argument/],
    ["#{date.past '15','SECS'}", /'SECS' is not a unit of time/],
    ["#{regexify '(a'}", /a \( is never closed/],
    ["#{regexify '(a{9999}){9999}'}", /more than 1000000 characters/],
    ["#{Name.name", /no closing }/],
    ["#{Internet.uuid}", /which is no INT/],
  ])("%s is refused", async (expression, message) => {
    const explain = generated("v INT", { ...FAKER, "fields.v.expression": expression }, "EXPLAIN SELECT * FROM t");
    await expect(explain).rejects.toThrow(message);
  });
});

test("an option on a computed column is ignored, with a warning that says why", async () => {
  const session = new TestSession();
  await session.run(
    table("t", "a STRING, b AS UPPER(a)", {
      connector: "faker",
      "fields.a.expression": "x",
      "fields.b.expression": "y",
    }),
  );
  expect((await session.executeSql("EXPLAIN SELECT * FROM t")).warnings).toMatchObject([
    {
      message: expect.stringContaining("'fields.b.expression' is for a computed column"),
      hint: "Remove the option, or declare b with only a type.",
    },
  ]);
});
