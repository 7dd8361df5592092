import { explain } from "../planner";
import type { Explain, Statement } from "../sql/ast";
import type { Execution } from "./context";
import { longText, type Outcome } from "./outcome";

/** The statement is planned on a fork, so that explaining CREATE TABLE AS creates nothing. */
export function explainStatement(
  { statement, details, span }: Explain,
  execution: Execution,
  run: (statement: Statement, execution: Execution) => Outcome,
): Outcome {
  const outcome = run(statement, { ...execution, catalog: execution.catalog.fork() });
  for (const detail of details.filter((detail) => detail !== "CHANGELOG_MODE")) {
    execution.warn({ message: `Weir leaves ${detail} out: only a cluster can tell it.`, span });
  }
  if (outcome.kind === "rows") return outcome;
  return longText(explain(outcome.plan, { changelogMode: details.includes("CHANGELOG_MODE") }));
}
