import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { createSession, splitStatements } from "../engine";
import { builtInFunctions, findBuiltIn } from "../engine/functions/registry";
import { functionsPage, PAGE, UNDECLARED } from "../scripts/function-docs";

/** The first value of the last change of an expression, or of a script's last query. */
async function resultOf(sql: string): Promise<string> {
  const session = await createSession({ seed: 1 });
  let last = "no row";
  for (const statement of splitStatements(/^(SELECT|SET|CREATE|WITH) /.test(sql) ? sql : `SELECT ${sql}`)) {
    for await (const { text } of (await session.executeSql(statement)).changes()) last = text[0] ?? "NULL";
  }
  await session.close();
  return last;
}

describe("the example of", () => {
  test.each(builtInFunctions().map(({ name, example }) => [name, ...example]))("%s", async (_, sql, result) => {
    expect(await resultOf(sql)).toBe(result);
  });
});

describe("the reference page", () => {
  test("is what `npm run docs:functions` writes", async () => {
    expect(readFileSync(PAGE, "utf8")).toBe(await functionsPage());
  });

  test("has a section for every declaration", () => {
    const page = readFileSync(PAGE, "utf8");
    expect(builtInFunctions().filter(({ summary }) => !page.includes(summary.slice(0, 12)))).toEqual([]);
  });

  test("lists exactly those of Flink's names that are not declared", () => {
    const text = readFileSync(new URL("flink-functions.txt", import.meta.url), "utf8");
    const names = text.replace(/#.*/g, "").trim().split(/\s+/);
    const missing = names.filter(
      (name) => !findBuiltIn(name) && !findBuiltIn(name.replace(/(?<=[a-z])(?=[A-Z])/g, "_")),
    );
    expect(missing.sort()).toEqual(UNDECLARED.flatMap(([list]) => list.split(/\s+/)).sort());
  });
});
