// Queries to which Flink 2.2.1 gives a wrong answer because of the plan that it makes.
import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { parseCases, type Case } from "../../cli/cases/format";
import { runCase } from "../../cli/cases/run";
import { createSession } from "..";

function faults(name: string) {
  return parseCases(readFileSync(new URL(`../../conformance/faults/${name}`, import.meta.url), "utf8"));
}

/** The rows of the case's result on Flink and on Weir, without the columns. */
async function answers(setup: Case, fault: Case) {
  const [{ expected, actual }] = await runCase(createSession, setup, fault);
  return { flink: expected.split("\n").slice(1), weir: actual.split("\n").slice(1) };
}

describe("unlike Flink", () => {
  const plans = faults("query-plan.case");
  it.each(plans.cases.map((fault) => [fault.title, fault] as const))("it is not so that %s", async (_, fault) => {
    const { flink, weir } = await answers(plans.setup, fault);
    expect(weir).toEqual(fault.notes[0].replace("# Right: ", "").split("; "));
    expect(flink).not.toEqual(weir);
  });

  it("a ROLLUP of no rows has its grand total in batch mode", async () => {
    const { setup, cases } = faults("query.case");
    const [fault] = cases.filter(({ title }) => title.includes("a ROLLUP of no rows"));
    expect((await answers(setup, fault)).weir).toEqual(["NULL | 0"]);
  });
});
