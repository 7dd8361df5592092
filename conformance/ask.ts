// npx tsx conformance/ask.ts <script.sql: prints each statement's changelog or error, in the form of a case.
import { readFileSync } from "node:fs";
import { renderAnswer } from "../cli/cases/format";
import { attempt } from "../cli/cases/run";
import { createSession, splitStatements, SqlError } from "../engine";

const session = await createSession();
for (const sql of splitStatements(readFileSync(0, "utf8"))) {
  const outcome = await attempt(session, sql);
  if (outcome instanceof SqlError)
    console.log(`error: ${outcome.message}${outcome.hint ? `\nhint: ${outcome.hint}` : ""}\n`);
  else if (outcome.columns.length > 0 && outcome.changes[0]?.text[0] !== "OK") {
    console.log(`${renderAnswer({ kind: "changes", argument: "" }, outcome).join("\n")}\n`);
  }
}
await session.close();
