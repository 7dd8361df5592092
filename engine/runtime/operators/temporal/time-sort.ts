import type { TimeSortNode } from "../../../planner/temporal/nodes";
import { INSERT, type Row, type RowKind } from "../../../types/value";
import type { Operator, OperatorContext } from "../../operator";
import { rowComparator } from "../rows";
import { holdRows, popEarliest } from "./held-rows";
import { TimeDomain } from "./time-domain";

/** Sends rows in order of time, and rows of equal time in order of the other keys. */
export function timeSort(node: TimeSortNode, context: OperatorContext): Operator {
  const { timeColumn, fields, orderBy } = node;
  if (timeColumn === undefined && orderBy.length === 1) return { inputs: [context.emit] };
  const domain = new TimeDomain(context, timeColumn === undefined);
  const breakTie = orderBy.length > 1 ? rowComparator(orderBy.slice(1), fields) : undefined;
  const held = holdRows<Row>(context.state, { fields, keyColumns: [], rowOf: (row) => row });
  const lastSent = context.state.cell(-Infinity);

  // A row behind the watermark is still in order as long as nothing later has been sent.
  function handle(_kind: RowKind, row: Row): void {
    const time = domain.timeOf(row, timeColumn);
    if (time <= lastSent.value) return context.dropLate();
    held.value.push(time, row);
    domain.expect(time);
  }

  function advance(progress: number): void {
    while (held.value.hasDue(progress)) {
      lastSent.value = held.value.earliest;
      const rows = popEarliest(held.value);
      if (breakTie) rows.sort(breakTie);
      for (const row of rows) context.emit(INSERT, row);
    }
  }

  const inputs = [{ handle, timeColumn, keyColumns: [] }];
  return domain.orderingOperator({ kind: "sort", inputs, earliest: () => held.value.earliest, advance });
}
