// npm run fuzz:expressions -- FILE [SEED [COUNT [ZONE]]]
// A seed that divides by four builds on constants rather than on columns.
// Records real Flink's answers to random expressions in FILE, unless it exists, and prints where Weir differs.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { flinkSessions } from "../../../cli/cases/flink-session";
import { filesOf, parseCases, printCases, type Case } from "../../../cli/cases/format";
import { ARROW, attempt, evaluate, runCase, type CaseSession, type OpenSession } from "../../../cli/cases/run";
import { createSession, splitStatements, SqlError } from "../../../engine";
import { ExpressionGenerator } from "./generator";
import { knownDifference } from "./known";
import { rowsAsJson, tableDefinition } from "./table";

const FROM = "FROM t";
const BATCH = 40;

async function open(sessions: OpenSession, setup: Case): Promise<CaseSession> {
  const session = await sessions({ files: filesOf(setup.sections) });
  for (const sql of splitStatements(setup.sections[1].lines.join("\n"))) await session.executeSql(sql);
  return session;
}

function answers(session: CaseSession, expressions: readonly string[]): Promise<string[]> {
  return evaluate((sql) => attempt(session, sql), expressions, FROM, BATCH);
}

/** Finds what Flink refuses by EXPLAIN, which is far cheaper than a job. */
async function refusals(flink: CaseSession, expressions: readonly string[]): Promise<(string | undefined)[]> {
  const columns = expressions.map((sql, i) => `${sql} AS v${i}`);
  const outcome = await attempt(flink, `EXPLAIN SELECT ${columns.join(", ")} ${FROM}`);
  if (!(outcome instanceof SqlError)) return expressions.map(() => undefined);
  if (expressions.length === 1) return [`error: ${outcome.message}`];
  const half = expressions.length >> 1;
  return [...(await refusals(flink, expressions.slice(0, half))), ...(await refusals(flink, expressions.slice(half)))];
}

async function record(flink: CaseSession, expressions: readonly string[]): Promise<string[]> {
  const refused = await refusals(flink, expressions);
  const accepted = expressions.filter((_, i) => !refused[i]);
  const results = await answers(flink, accepted);
  return expressions.map((sql, i) => sql + ARROW + (refused[i] ?? results[accepted.indexOf(sql)]));
}

async function generate(path: string, seed: number, count: number, zone: string): Promise<void> {
  const sql = [`SET 'table.local-time-zone' = '${zone}';`, tableDefinition()];
  const sections = [
    { kind: "file", argument: "t.json", line: 0, lines: rowsAsJson() },
    { kind: "sql", argument: "", line: 0, lines: sql },
  ] as const;
  const setup: Case = { title: "", line: 0, notes: [], sections: [...sections] };
  const [weir, flink] = [await open(createSession, setup), await open(flinkSessions(), setup)];
  const generator = new ExpressionGenerator(seed, seed % 4 === 0);
  const seen = new Set<string>();
  const cases: Case[] = [];
  while (seen.size < count) {
    const [batch, lines]: string[][] = [[], []];
    while (batch.length < BATCH) {
      const expression = generator.next();
      if (seen.has(expression)) continue;
      seen.add(expression);
      // One that fails, or a constant VARIANT, would spoil the others of a batch.
      const [answer] = await answers(weir, [expression]);
      if (/^(error:|VARIANT)/.test(answer)) lines.push(...(await record(flink, [expression])));
      else batch.push(expression);
    }
    lines.push(...(await record(flink, batch)));
    for (const line of lines) if (!line.includes(`${ARROW}error:`)) generator.keep(line.split(ARROW)[0]);
    cases.push({
      title: `batch ${cases.length + 1}`,
      line: 0,
      notes: [],
      sections: [{ kind: "expressions", argument: FROM, line: 0, lines }],
    });
    writeFileSync(path, printCases({ setup, cases }));
  }
  await Promise.all([weir.close(), flink.close()]);
}

async function compare(path: string): Promise<void> {
  const { setup, cases } = parseCases(readFileSync(path, "utf8"));
  const tally = new Map<string, number>();
  const differing: string[] = [];
  for (const testCase of cases) {
    for (const { expression, expected, actual, same } of await runCase(createSession, setup, testCase, { batch: 4 })) {
      const sql = expression?.text ?? "";
      const inherited = differing.some((part) => sql.includes(part)) ? "built on one that differs" : undefined;
      const verdict = same ? "same" : (inherited ?? knownDifference(sql, expected, actual));
      if (!same) differing.push(sql);
      if (!verdict) console.log(`${sql}\n  Flink: ${expected}\n  Weir:  ${actual}`);
      tally.set(verdict ?? "unexplained", (tally.get(verdict ?? "unexplained") ?? 0) + 1);
    }
  }
  for (const [verdict, count] of [...tally].sort((a, b) => b[1] - a[1])) console.log(`${count}\t${verdict}`);
  process.exitCode = tally.has("unexplained") ? 1 : 0;
}

const [path, seed = "1", count = "1000", zone = "UTC"] = process.argv.slice(2);
if (!path) throw new Error("Usage: npm run fuzz:expressions -- FILE [SEED [COUNT [ZONE]]]");
if (!existsSync(path)) await generate(path, Number(seed), Number(count), zone);
await compare(path);
