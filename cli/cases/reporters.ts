import { diffLines } from "diff";
import { printable } from "../output/terminal";
import type { Check } from "./run";

export interface Verdict {
  readonly path: string;
  readonly line: number;
  readonly title: string;
  /** "known" failed, as a list of known failures expects. */
  readonly outcome: "passed" | "failed" | "updated" | "known";
  readonly detail: string;
  readonly seconds: number;
}

export interface Reporter {
  add(verdict: Verdict): void;
  end(verdicts: readonly Verdict[]): void;
}

export function describeCheck({ section, expression, expected, actual }: Check): string {
  const line = section.line + (expression ? expression.index + 1 : 0);
  const subject = `line ${line}${expression ? `, ${expression.text}` : ""}`;
  if (expected === "") return `${subject}: nothing is recorded yet; --update records\n${actual.replace(/^/gm, "+ ")}`;
  const parts = diffLines(`${expected}\n`, `${actual}\n`).map(({ added, removed, value }) =>
    value.slice(0, -1).replace(/^/gm, added ? "+ " : removed ? "- " : "  "),
  );
  return `${subject}: - recorded, + now\n${parts.join("\n")}`;
}

function count(verdicts: readonly Verdict[], outcome: Verdict["outcome"]): number {
  return verdicts.filter((verdict) => verdict.outcome === outcome).length;
}

export const textReporter: Reporter = {
  add({ path, line, title, outcome, detail }) {
    if (outcome === "updated") console.log(printable(`UPDATED ${path}:${line}: ${title}`));
    if (outcome === "failed")
      console.log(`${[`FAIL ${path}:${line}: ${title}`, ...detail.split("\n")].map(printable).join("\n  ")}\n`);
  },
  end(verdicts) {
    const extras = [
      [count(verdicts, "updated"), "updated"],
      [count(verdicts, "known"), "known to fail"],
    ].filter(([n]) => n !== 0);
    console.log(
      [
        `${count(verdicts, "passed")} passed`,
        `${count(verdicts, "failed")} failed`,
        ...extras.map((pair) => pair.join(" ")),
      ].join(", "),
    );
  },
};

function xml(text: string): string {
  return text
    .split("\n")
    .map(printable)
    .join("\n")
    .replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`)
    .replace(/[\p{Cs}\uFFFE\uFFFF]/gu, "\uFFFD");
}

function totals(verdicts: readonly Verdict[]): string {
  return `tests="${verdicts.length}" failures="${count(verdicts, "failed")}" skipped="${count(verdicts, "known")}"`;
}

function testCase({ path, line, title, outcome, detail, seconds }: Verdict): string {
  const failure = `<failure message="${xml(detail.split("\n", 1)[0])}">${xml(detail)}</failure>`;
  const body = outcome === "failed" ? failure : outcome === "known" ? '<skipped message="known to fail"/>' : "";
  return `    <testcase name="${xml(title)}" classname="${xml(path)}" file="${xml(path)}" line="${line}" time="${seconds.toFixed(3)}">${body}</testcase>`;
}

export const junitReporter: Reporter = {
  add: () => undefined,
  end(verdicts) {
    const suites = [...new Set(verdicts.map(({ path }) => path))].flatMap((path) => {
      const own = verdicts.filter((verdict) => verdict.path === path);
      return [`  <testsuite name="${xml(path)}" ${totals(own)}>`, ...own.map(testCase), "  </testsuite>"];
    });
    console.log(
      [
        '<?xml version="1.0" encoding="UTF-8"?>',
        `<testsuites name="weir" ${totals(verdicts)}>`,
        ...suites,
        "</testsuites>",
      ].join("\n"),
    );
  },
};
