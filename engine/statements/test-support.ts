import { loadCases } from "../../conformance/suite";
import { createConnectors } from "../connectors";
import { StateStore } from "../runtime/state/store";
import { splitStatements } from "../sql/split";
import { createStatementContext, type StatementContext } from "./context";
import { prepareStatement } from "./execute";
import type { PreparedStatement } from "./outcome";

export function emptyContext(): StatementContext {
  return createStatementContext({
    inspector: createConnectors({ state: new StateStore(() => 0), now: () => 0, wake() {} }),
  });
}

/** Prepares each statement, and gives the last. */
export function prepareScript(script: string, context = emptyContext()): PreparedStatement {
  const prepared = splitStatements(script).map((sql) => prepareStatement(sql, context));
  return prepared[prepared.length - 1];
}

/** The statements of each recorded case, with each expression as a query. Some are ones that Flink refuses. */
export function recordedScripts(filePrefix = ""): string[][] {
  return loadCases(filePrefix).map(({ setup, body }) =>
    [...setup.sections, ...body.sections].flatMap(({ kind, lines, argument }) => {
      if (kind === "sql") return splitStatements(lines.join("\n"));
      const checks = kind === "expressions" ? lines.filter((line) => line.includes(" ==> ")) : [];
      return checks.map((line) => `SELECT ${line.split(" ==> ")[0]} ${argument}`);
    }),
  );
}
