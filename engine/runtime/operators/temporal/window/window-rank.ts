import { SortedList } from "../../../../types/sorted-list";
import type { WindowRankNode } from "../../../../planner/temporal/nodes";
import { INSERT, type Row, type RowKind } from "../../../../types/value";
import type { Operator, OperatorContext, TimeRange } from "../../../operator";
import { rowComparator } from "../../rows";
import { attachedWindows } from "./attached-windows";
import { WindowClock } from "./window-clock";

/** Keeps the best rows of each key in each window, and sends them in order when the window ends. */
export function windowRank(node: WindowRankNode, context: OperatorContext): Operator {
  const { windowing, range, outputRank } = node;
  const { fields } = node.inputs[0];
  const compare = rowComparator(node.orderBy, fields);
  const laterWinsTie = node.keep === "last";

  function take(best: SortedList<Row>, _kind: RowKind, row: Row): void {
    if (best.size === range.end) {
      const order = compare(row, best.at(best.size - 1));
      if (order > 0 || (order === 0 && !laterWinsTie)) return;
      best.removeAt(best.size - 1);
    }
    best.add(row);
  }

  function fire(_key: Row, _window: TimeRange, best: SortedList<Row>): void {
    const rows = best.toArray();
    for (let rank = range.start; rank <= rows.length; rank++) {
      context.emit(INSERT, outputRank ? [...rows[rank - 1], rank] : rows[rank - 1]);
    }
  }

  const inputs = [{ fields, keyColumns: node.partitionBy, window: node.attached, take }];
  return attachedWindows<SortedList<Row>>(
    {
      windowing,
      inputs,
      create: () => new SortedList(compare),
      fire,
      copy: (best) => best.copy(),
      rows: (best) => best.size,
    },
    new WindowClock(context, windowing),
    context,
  );
}
