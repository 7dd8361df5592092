import type { LimitNode } from "../../planner/physical/relational";
import type { Row, RowKind } from "../../types/value";
import type { Operator, OperatorContext } from "../operator";

export function limit({ offset, fetch = Infinity }: LimitNode, { state, emit }: OperatorContext): Operator {
  const seen = state.cell(0);

  function onRow(kind: RowKind, row: Row): void {
    const position = seen.value++;
    if (position >= offset && position < offset + fetch) emit(kind, row);
  }

  return { inputs: [onRow] };
}
