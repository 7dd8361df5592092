import { expect, test } from "vitest";
import { attempt } from "../../../cli/cases/run";
import { createSession, SqlError } from "../../../engine";
import { ExpressionGenerator } from "./generator";
import { rowsAsJson, tableDefinition } from "./table";

test("a random expression gives a value for each row or a SqlError, and most give values", async () => {
  const session = await createSession({ files: { "t.json": rowsAsJson().join("\n") } });
  await session.executeSql(tableDefinition());
  const generator = new ExpressionGenerator(1);
  let answered = 0;
  for (let i = 0; i < 300; i++) {
    const sql = generator.next();
    const outcome = await attempt(session, `SELECT ${sql} FROM t`);
    if (outcome instanceof SqlError) continue;
    expect(outcome.changes, sql).toHaveLength(rowsAsJson().length);
    generator.keep(sql);
    answered++;
  }
  await session.close();
  expect(answered).toBeGreaterThan(220);
});
