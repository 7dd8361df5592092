import { UPDATE_BEFORE, type Row, type RowKind } from "../../types/value";
import type { Operator, OperatorContext } from "../operator";

export function dropUpdateBefore({ emit }: OperatorContext): Operator {
  function onRow(kind: RowKind, row: Row): void {
    if (kind !== UPDATE_BEFORE) emit(kind, row);
  }

  return { inputs: [onRow] };
}
