import { compileExpression } from "../codegen/expressions";
import type { Expr } from "../planner/expressions/expr";
import type { ValuesNode } from "../planner/physical/endpoints";
import { INSERT, type Value } from "../types/value";
import type { SourceReader } from "./io";
import type { OperatorContext } from "./operator";

export function valuesReader({ rows }: ValuesNode, { state, environment }: OperatorContext): SourceReader {
  const position = state.cell(0);
  const prepare = (expr: Expr): (() => Value) => {
    if (expr.kind === "literal") return () => expr.value;
    const evaluate = compileExpression(expr, environment);
    return () => evaluate([]);
  };
  const prepared = rows.map((row) => row.map(prepare));
  return {
    dueAt: () => (position.value < rows.length ? -Infinity : Infinity),
    finished: () => position.value === rows.length,
    read(emit) {
      emit(
        INSERT,
        prepared[position.value++].map((evaluate) => evaluate()),
      );
      return 0;
    },
  };
}
