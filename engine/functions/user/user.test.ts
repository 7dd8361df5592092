import { describe, expect, test } from "vitest";
import { environmentOf } from "../../codegen/test-support";
import { createSession } from "../../index";
import { pausedKernel, sqlCell, START, tableOf } from "../../kernel/test-support";
import { cloneState } from "../../runtime/state/clone";
import { bodyOf } from "../declaration";
import { defineFunction, loadJavaScriptFunctions } from "./index";

const SHOUT = {
  args: { text: "STRING NOT NULL", times: "BIGINT" },
  returns: "STRING",
  evaluate: (text, times) => text.toUpperCase() + "!".repeat(times),
};
const WORDS = { args: { text: "STRING" }, columns: { word: "STRING" }, evaluate: (text) => text.split(" ") };
const PRODUCT = { args: { x: "DOUBLE" }, returns: "DOUBLE", create: () => 1, add: (p, x) => p * x, value: (p) => p };
const TOTALS = "(SELECT k, SUM(n) AS total FROM (VALUES ('a', 1), ('b', 2), ('a', 3)) AS t (k, n) GROUP BY k)";

async function rowsWith(definition, sql: string) {
  const session = await createSession();
  session.registerFunction("f", definition);
  return (await (await session.executeSql(sql)).rows()).map(Object.values);
}

describe("a registered function", () => {
  test("gets its arguments in their declared types, by position or name, and is skipped for NULL", async () => {
    const sql = "SELECT f(s, 2), F(times => 1, text => s) FROM (VALUES ('a'), (CAST(NULL AS STRING))) AS t (s)";
    expect(await rowsWith(SHOUT, sql)).toEqual([
      ["A!!", "A!"],
      [null, null],
    ]);
  });

  test("makes rows", async () => {
    const sql = "SELECT word FROM (VALUES ('a b')) AS t (s), LATERAL TABLE(f(s))";
    expect(await rowsWith(WORDS, sql)).toEqual([["a"], ["b"]]);
  });

  test("aggregates, and needs retract only when its input updates", async () => {
    expect(await rowsWith(PRODUCT, "SELECT f(n) FROM (VALUES (2), (5)) AS t (n)")).toEqual([[10]]);
    await expect(rowsWith(PRODUCT, `SELECT f(total) FROM ${TOTALS}`)).rejects.toThrow(/has no retract/);
    expect(await rowsWith({ ...PRODUCT, retract: (p, x) => p / x }, `SELECT f(total) FROM ${TOTALS}`)).toEqual([[8]]);
  });

  test("needs merge only under a window that combines slices, and is refused before it runs", async () => {
    const session = await createSession({ seed: 1 });
    session.registerFunction("f", PRODUCT);
    session.registerFunction("merging", { ...PRODUCT, merge: (a, b) => a * b });
    await session.executeSql("CREATE TABLE t (n INT, pt AS PROCTIME()) WITH ('connector' = 'datagen')");
    const plan = (name: string, window: string) =>
      session.executeSql(`EXPLAIN SELECT ${name}(n) FROM ${window} GROUP BY window_start, window_end`);
    const hop = "HOP(TABLE t, DESCRIPTOR(pt), INTERVAL '1' SECOND, INTERVAL '2' SECOND)";
    await expect(plan("f", hop)).rejects.toMatchObject({
      message: expect.stringContaining("f cannot merge partial results, which HOP needs"),
      hint: expect.stringContaining("merge(state, later)"),
    });
    expect((await plan("merging", hop)).kind).toBe("rows");
    expect((await plan("f", "TUMBLE(TABLE t, DESCRIPTOR(pt), INTERVAL '1' SECOND)")).kind).toBe("rows");
  });

  test.each([
    ["SELECT f(1, 1)", /f takes STRING for text, not INT/],
    ["SELECT f('a', -1)", /The function f failed for \("a", -1\)\. RangeError/],
  ])("%s says what went wrong", (sql, message) => expect(rowsWith(SHOUT, sql)).rejects.toThrow(message));

  test.each([
    [() => 1, /must be defined by an object/],
    [{ ...SHOUT, return: "INT" }, /no use for the property return/],
    [{ ...SHOUT, args: ["STRING"] }, /an object of names and SQL types for args/],
    [{ ...SHOUT, returns: "TEXT" }, /'TEXT', the type of the result of f, is not a SQL type/],
    [{ ...PRODUCT, value: undefined }, /needs a function for value/],
  ])("a bad definition is refused (%#)", (definition, message) =>
    expect(() => defineFunction("f", definition)).toThrow(message),
  );
});

async function sandboxed(code: string, returns = "STRING") {
  const { functions } = await loadJavaScriptFunctions(
    `export const f = { returns: "${returns}", evaluate() { ${code} } };`,
  );
  return bodyOf(functions[0], { args: [], environment: environmentOf({ now: 86_400_000 }) });
}

describe("the sandbox", () => {
  test("has the virtual clock, in UTC, and the seeded random numbers", async () => {
    const f = await sandboxed(
      `return [Date.now(), new Date().getDate(), +new Date("1970-01-01T01:00"), Math.random()].join();`,
    );
    expect(f()).toBe("86400000,2,3600000,0.5");
  });

  test("reaches nothing outside", async () => {
    const f = await sandboxed(`const all = (() => {}).constructor("return globalThis")();
      return ["process", "require", "fetch", "setTimeout", "WebAssembly", "std", "os"].filter((name) => name in all).join();`);
    expect(f()).toBe("");
    await expect(loadJavaScriptFunctions('import "node:fs";')).rejects.toThrow(/node:fs/);
  });

  test.each([
    ["for (;;) try { for (;;); } catch {}", /stopped after 20 million steps/],
    ["const all = []; for (;;) all.push(new ArrayBuffer(1e6));", /memory/],
    ["const down = () => 1 + down(); return down();", /stack overflow/],
    ["return Promise.resolve(1);", /no Promise/],
    ["\n\nreturn null.x;", /TypeError.*line 3/],
  ])("stops `%s`", async (code, message) => expect(await sandboxed(code)).toThrow(message));

  test("can be called again after it was stopped", async () => {
    const f = await sandboxed(`globalThis.calls = (globalThis.calls ?? 0) + 1;
      if (calls === 1) for (;;);
      return calls === 2 ? new Array(9).fill("x").map((x) => new ArrayBuffer(1e7)) : "done";`);
    expect(f).toThrow(/steps/);
    expect(f).toThrow(/memory/);
    expect(f()).toBe("done");
  });

  test("gives a SqlError for a module that spoils the built-in objects", async () => {
    await expect(loadJavaScriptFunctions("Array.prototype.toJSON = () => 1;")).rejects.toThrow(/cannot be read/);
  });

  test("points at an error in the source", async () => {
    await expect(loadJavaScriptFunctions("const a = 1;\nconst b = ;")).rejects.toMatchObject({ line: 2 });
    await expect(loadJavaScriptFunctions("\nexport function f() {}")).rejects.toMatchObject({ line: 2 });
    await expect(loadJavaScriptFunctions("const f = 1;")).rejects.toThrow(/exports no function/);
  });

  test("keeps an aggregate's state outside, where a snapshot can copy it", async () => {
    const { functions } = await loadJavaScriptFunctions(`export const seen = {
      args: { n: "BIGINT" }, returns: "ARRAY<BIGINT>", create: () => new Set(), add(all, n) { all.add(n); }, value: (all) => all };`);
    const { create, add, value } = functions[0].accumulator({ environment: environmentOf(), retracts: false });
    const state = add(create(), 2n ** 60n);
    const snapshot = cloneState(state);
    expect([value(add(state, 1)), value(snapshot)]).toEqual([[2n ** 60n, 1], [2n ** 60n]]);
  });

  test("serves a notebook's cell", async () => {
    const text = `export const letters = { args: { s: "STRING" }, columns: { c: "STRING", i: "INT" },
      *evaluate(s) { for (const [i, c] of [...s].entries()) yield { c, i }; } };`;
    const query = sqlCell("q", "SELECT c, i FROM (VALUES ('ab')) AS t (s), LATERAL TABLE(letters(s))");
    const kernel = await pausedKernel({ id: "js", kind: "javascript", text }, query);
    await kernel.seek({ time: START });
    expect(await tableOf(kernel, "q/0")).toEqual([
      ["a", "0"],
      ["b", "1"],
    ]);
  });
});
