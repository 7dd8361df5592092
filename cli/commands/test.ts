import { writeFile } from "node:fs/promises";
import { dirname, resolve } from "node:path";
import { splitStatements } from "../../engine";
import { findCaseFiles, KNOWN_FAILURES, type FoundFile } from "../cases/discover";
import { flinkSessions } from "../cases/flink-session";
import { parseCases, printCases, type Case } from "../cases/format";
import { describeCheck, junitReporter, textReporter, type Verdict } from "../cases/reporters";
import { ARROW, runCase, type Check, type OpenSession } from "../cases/run";
import { weirSessions } from "../cases/weir-session";
import { Failure } from "../failure";
import { readText } from "../input";

export interface TestFlags {
  readonly update?: boolean;
  readonly title?: string;
  readonly reporter: "text" | "junit";
  readonly timeout?: number;
  readonly flink?: string;
}

const DEFAULT_TIMEOUT = 60_000;
/** A query costs a cluster about a second, so expressions go to it several at a time. */
const EXPRESSIONS_PER_FLINK_QUERY = 12;

export async function test(paths: readonly string[], flags: TestFlags): Promise<void> {
  const open = flags.flink === undefined ? weirSessions(flags.timeout ?? DEFAULT_TIMEOUT) : flinkSessions(flags.flink);
  const reporter = flags.reporter === "junit" ? junitReporter : textReporter;
  const verdicts: Verdict[] = [];
  for (const file of paths.flatMap((path) => findCaseFiles(path))) {
    for await (const verdict of testFile(file, open, flags)) {
      verdicts.push(verdict);
      reporter.add(verdict);
    }
  }
  if (verdicts.length === 0)
    throw new Failure(`No case was found in ${paths.join(", ")}. A case starts with "=== title" in a .case file.`);
  reporter.end(verdicts);
  if (verdicts.some(({ outcome }) => outcome === "failed")) process.exitCode = 1;
}

async function* testFile({ path, known }: FoundFile, open: OpenSession, flags: TestFlags): AsyncIterable<Verdict> {
  const file = parseCases(await readText(path));
  const options = {
    batch: flags.flink === undefined ? 1 : EXPRESSIONS_PER_FLINK_QUERY,
    readScript: async (script: string) => splitStatements(await readText(resolve(dirname(path), script))),
  };

  async function judge(testCase: Case): Promise<Pick<Verdict, "outcome" | "detail">> {
    const expectedToFail = flags.flink === undefined && known.has(testCase.title);
    try {
      const wrong = (await runCase(open, file.setup, testCase, options)).filter(
        ({ same, expected }) => !same || (flags.update && expected === ""),
      );
      if (expectedToFail)
        return wrong.length > 0
          ? { outcome: "known", detail: "" }
          : { outcome: "failed", detail: `It passes: take it out of ${KNOWN_FAILURES}.` };
      if (wrong.length === 0) return { outcome: "passed", detail: "" };
      if (!flags.update) return { outcome: "failed", detail: wrong.map(describeCheck).join("\n") };
      wrong.forEach(record);
      await writeFile(path, printCases(file));
      return { outcome: "updated", detail: "" };
    } catch (error) {
      return {
        outcome: expectedToFail ? "known" : "failed",
        detail: error instanceof Error ? error.message : String(error),
      };
    }
  }

  for (const testCase of file.cases.filter(({ title }) => title.includes(flags.title ?? ""))) {
    const began = performance.now();
    const judged = await judge(testCase);
    yield { path, line: testCase.line, title: testCase.title, ...judged, seconds: (performance.now() - began) / 1000 };
  }
}

function record({ section, expression, actual }: Check): void {
  if (expression) section.lines[expression.index] = expression.text + ARROW + actual;
  else section.lines = actual.split("\n");
}
