import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { knownFailuresIn } from "../cli/cases/discover";
import { parseCases, type Case } from "../cli/cases/format";
import { runCase } from "../cli/cases/run";
import { createSession } from "../engine";

const CASES = join(import.meta.dirname, "cases");

export interface SuiteCase {
  /** "query-join: the case's title" */
  readonly name: string;
  readonly file: string;
  readonly setup: Case;
  readonly body: Case;
}

export function loadCases(filePrefix = ""): SuiteCase[] {
  const names = readdirSync(CASES).filter((name) => name.startsWith(filePrefix) && name.endsWith(".case"));
  return names.sort().flatMap((name) => {
    const { setup, cases } = parseCases(readFileSync(join(CASES, name), "utf8"));
    const file = name.replace(/\.case$/, "");
    return cases.map((body) => ({ name: `${file}: ${body.title}`, file, setup, body }));
  });
}

export function knownFailures(): Set<string> {
  return new Set(knownFailuresIn(import.meta.dirname).filter((line) => !line.endsWith("/")));
}

/** How Weir's answers differ from Flink's recorded ones; empty if the case passes. */
export async function differences({ setup, body }: SuiteCase): Promise<string[]> {
  try {
    const checks = await runCase(createSession, setup, body);
    return checks
      .filter(({ same }) => !same)
      .map(({ expression, expected, actual }) =>
        expression
          ? `${expression.text}\n  Flink: ${expected}\n  Weir:  ${actual}`
          : `Flink:\n${expected}\nWeir:\n${actual}`,
      );
  } catch (error) {
    const isBug = error instanceof Error && error.constructor !== Error;
    return [isBug ? String(error.stack).split("\n").slice(0, 4).join("\n") : String(error)];
  }
}
