import { expect, test } from "vitest";
import { createSession } from "../../engine";
import { QUERIES } from "./queries";
import { digestScript, generatingScript, timedScript } from "./tables";

test("every query runs on generated events, and all but the one by the wall clock give rows", async () => {
  const session = await createSession({ seed: 1 });
  async function run(script: readonly string[]): Promise<Record<string, unknown>[]> {
    let rows: Record<string, unknown>[] = [];
    for (const statement of script) rows = await (await session.executeSql(statement)).rows();
    return rows;
  }
  await run(generatingScript(3000, "events"));
  for (const query of QUERIES) {
    await run([`CREATE DATABASE ${query.name}`, `USE ${query.name}`, ...(await timedScript(query, "events"))]);
    const [digest] = await run((await digestScript(query, "events")).slice(-1));
    expect(digest !== undefined, query.name).toBe(!query.byWallClock);
  }
  await session.close();
});
