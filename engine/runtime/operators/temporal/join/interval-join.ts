import { SortedList } from "../../../../types/sorted-list";
import type { IntervalJoinNode } from "../../../../planner/temporal/nodes";
import type { Row } from "../../../../types/value";
import type { Operator, OperatorContext, RowHandler } from "../../../operator";
import type { Entry } from "../../../state/entry";
import { pickColumns } from "../../../state/row-map";
import { TimeQueue } from "../../../state/time-queue";
import { fieldsAt } from "../../rows";
import { TimeDomain } from "../time-domain";
import { Joiner } from "./joiner";

interface Held {
  time: number;
  readonly row: Row;
  matched: boolean;
}

/** The rows of one key from each input, in order of time. */
type Sides = readonly [left: SortedList<Held>, right: SortedList<Held>];

const byTime = (a: Held, b: Held): number => a.time - b.time;

/** Joins each row at once with the rows held from the other input, and holds it while a match could still come. */
export function intervalJoin(node: IntervalJoinNode, context: OperatorContext): Operator {
  const { lower, upper, timeColumns } = node;
  const { trace } = context;
  const domain = new TimeDomain(context, timeColumns === undefined);
  const joiner = new Joiner(node, context);
  const keyColumns = [node.leftKeys, node.rightKeys];
  // How far from a row of each input its matches lie.
  const reach = [
    { from: -upper, to: -lower },
    { from: lower, to: upper },
  ];
  const keys = context.state.keyed<Sides>("rows within reach", {
    keyFields: fieldsAt(node.inputs[0].fields, node.leftKeys),
    rows: ([left, right]) => left.size + right.size,
    detail: ([left, right]) => `${left.size} left, ${right.size} right`,
  });
  // A key is in a side's queue once for each row that it holds on that side, and they run out oldest first.
  const expiries = context.state.cell([new TimeQueue<Entry<Sides>>(), new TimeQueue<Entry<Sides>>()]);
  const probe: Held = { time: 0, row: [], matched: false };

  function handlerOf(side: number): RowHandler {
    const columns = keyColumns[side];
    const timeColumn = timeColumns?.[side];
    const { to } = reach[side];
    return (_kind, row) => {
      const arrived = { time: domain.timeOf(row, timeColumn), row, matched: false };
      let entry = keys.find(row, columns);
      if (entry !== undefined) match(side, arrived, entry.value[1 - side]);
      if (domain.progress < arrived.time + to) {
        entry ??= keys.add(row, columns, [new SortedList(byTime), new SortedList(byTime)]);
        entry.value[side].add(arrived);
        expiries.value[side].push(arrived.time + to + 1, entry);
        domain.expect(arrived.time + to + 1);
      } else if (joiner.keepsUnmatched[side]) {
        release(side, arrived);
      } else if (!arrived.matched && domain.isLate(arrived.time)) {
        context.dropLate();
      }
    };
  }

  function match(side: number, arrived: Held, others: SortedList<Held>): void {
    const last = arrived.time + reach[side].to;
    probe.time = arrived.time + reach[side].from;
    for (let i = others.countBefore(probe); i < others.size; i++) {
      const other = others.at(i);
      if (other.time > last) break;
      const left = side === 0 ? arrived : other;
      const right = side === 0 ? other : arrived;
      if (!joiner.matches(left.row, right.row)) continue;
      arrived.matched = other.matched = true;
      relate(0, left);
      joiner.send(left.row, right.row);
    }
  }

  function release(side: number, held: Held): void {
    if (held.matched || !joiner.keepsUnmatched[side]) return;
    relate(side, held);
    if (side === 0) joiner.send(held.row, undefined);
    else joiner.send(undefined, held.row);
  }

  function relate(side: number, { row, time }: Held): void {
    if (trace === undefined) return;
    const range = { start: time + reach[side].from, end: time + reach[side].to };
    trace.relate({ kind: "bounds", key: pickColumns(row, keyColumns[side]), anchor: time, range });
  }

  function advance(progress: number): void {
    const queues = expiries.value;
    for (;;) {
      const side = queues[1].earliest < queues[0].earliest ? 1 : 0;
      if (!queues[side].hasDue(progress)) return;
      const entry = queues[side].pop();
      release(side, entry.value[side].removeAt(0));
      if (entry.value[0].size + entry.value[1].size === 0) keys.remove(entry);
    }
  }

  const earliestOf = (sides: readonly number[]): number => Math.min(...sides.map((i) => expiries.value[i].earliest));
  const operator = domain.operator({
    kind: "interval-join",
    inputs: [0, 1].map((i) => ({ handle: handlerOf(i), timeColumn: timeColumns?.[i], keyColumns: keyColumns[i] })),
    earliest: () => earliestOf([0, 1]),
    firstRelease: () => earliestOf([0, 1].filter((side) => joiner.keepsUnmatched[side])),
    advance,
  });
  return { ...operator, watermarkDelay: timeColumns ? Math.max(0, -lower, upper) : 0 };
}
