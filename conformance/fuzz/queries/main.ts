// npm run fuzz:queries -- FOLDER [FIRST_SEED [SEEDS]]
// For each seed, records real Flink's answers to random queries in FOLDER/SEED.case, unless that exists, and prints
// where Weir differs.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { flinkSessions } from "../../../cli/cases/flink-session";
import { filesOf, parseCases, printCases, renderAnswer, type Case, type Section } from "../../../cli/cases/format";
import { attempt, type CaseSession } from "../../../cli/cases/run";
import { splitStatements, SqlError } from "../../../engine";
import { differences } from "../../suite";
import { Dice } from "./dice";
import { randomQuery, type RandomQuery } from "./generator";
import { isBreakdown } from "./known";
import { tableSections } from "./tables";

const QUERIES_PER_SEED = 25;
const BATCH_EVERY = 7;

async function answerOf(flink: CaseSession, { sql, ordered }: RandomQuery): Promise<Section> {
  const outcome = await attempt(flink, sql);
  const section = { kind: ordered ? "changes" : "table", argument: "", line: 0 } as const;
  if (outcome instanceof SqlError) return { ...section, kind: "error", lines: [outcome.message] };
  try {
    return { ...section, lines: renderAnswer(section, outcome) };
  } catch {
    // Flink's changelog does not fold. It is kept as it came, and will show as a difference.
    return { ...section, kind: "changes", lines: renderAnswer({ ...section, kind: "changes" }, outcome) };
  }
}

async function record(seed: number): Promise<string> {
  const dice = new Dice(seed);
  const batch = seed % BATCH_EVERY === 0;
  const setup: Case = { title: "", line: 0, notes: [], sections: tableSections(dice, batch) };
  const flink = await flinkSessions()({ files: filesOf(setup.sections) });
  const cases: Case[] = [];
  try {
    for (const sql of splitStatements(setup.sections[setup.sections.length - 1].lines.join("\n")))
      await flink.executeSql(sql);
    while (cases.length < QUERIES_PER_SEED) {
      const query = randomQuery(dice, batch);
      const sections: Section[] = [
        { kind: "sql", argument: "", line: 0, lines: [`${query.sql};`] },
        await answerOf(flink, query),
      ];
      cases.push({ title: `query ${cases.length + 1} of seed ${seed}`, line: 0, notes: [], sections });
    }
  } finally {
    await flink.close();
  }
  return printCases({ setup, cases });
}

const [folder, first = "1", count = "1"] = process.argv.slice(2);
if (!folder) throw new Error("Name a folder for Flink's answers.");
mkdirSync(folder, { recursive: true });
let [asked, refused, broken, different] = [0, 0, 0, 0];
for (let seed = Number(first); seed < Number(first) + Number(count); seed++) {
  const file = join(folder, `${seed}.case`);
  if (!existsSync(file)) writeFileSync(file, await record(seed));
  const { setup, cases } = parseCases(readFileSync(file, "utf8"));
  for (const body of cases) {
    const [sql, answer] = body.sections;
    asked++;
    if (answer.kind === "error" && isBreakdown(answer.lines[0])) {
      broken++;
      continue;
    }
    const found = await differences({ name: body.title, file, setup, body });
    if (answer.kind === "error") refused++;
    if (found.length === 0) continue;
    different++;
    console.log(
      [`=== ${body.title}`, ...sql.lines, ...(answer.kind === "error" ? answer.lines : []), ...found, ""].join("\n"),
    );
  }
}
console.log(`${asked} queries, ${refused} refused by Flink, ${broken} that break it, ${different} different`);
process.exitCode = different === 0 ? 0 : 1;
