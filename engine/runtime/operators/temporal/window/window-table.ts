import type { WindowTableNode } from "../../../../planner/temporal/nodes";
import type { AlignedWindow } from "../../../../planner/temporal/terms";
import { nullRow, type Row, type RowKind } from "../../../../types/value";
import type { Operator, OperatorContext } from "../../../operator";
import { fieldsAt } from "../../rows";
import { assignerOf } from "./assigner";
import { sessionWindows } from "./sessions";
import { WindowClock } from "./window-clock";

/** Adds a window's columns to each row, once for each window that holds it. A row without a time is in none. */
export function windowTable(node: WindowTableNode, context: OperatorContext): Operator {
  const { windowing, timeColumn } = node;
  const { spec } = windowing;
  const clock = new WindowClock(context, windowing);
  const width = node.inputs[0].fields.length;
  const blank = nullRow(node.fields.length);
  const sending = context.windowed;

  function send(kind: RowKind, row: Row, start: number, end: number): void {
    const windowed = blank.slice();
    for (let i = 0; i < width; i++) windowed[i] = row[i];
    windowed[width] = start;
    windowed[width + 1] = end;
    windowed[width + 2] = clock.property("time", start, end);
    if (node.groupWindow) windowed[width + 3] = windowed[width + 2];
    const outer = sending.time;
    sending.time = clock.timeOf(row, timeColumn);
    try {
      context.emit(kind, windowed);
    } finally {
      sending.time = outer;
    }
  }

  const operator =
    spec.kind === "session"
      ? sessionTable(node, spec.gap, clock, send, context)
      : alignedTable(node, spec, clock, send);
  if (timeColumn === undefined) return operator;
  const [handle] = operator.inputs;
  return { ...operator, inputs: [(kind, row) => (row[timeColumn] === null ? undefined : handle(kind, row))] };
}

type Send = (kind: RowKind, row: Row, start: number, end: number) => void;

/** Holds nothing, so no row is late for it. */
function alignedTable({ timeColumn }: WindowTableNode, spec: AlignedWindow, clock: WindowClock, send: Send): Operator {
  const assigner = assignerOf(spec);
  const { stride } = assigner;
  function handle(kind: RowKind, row: Row): void {
    const time = clock.wallTimeOf(row, timeColumn);
    const first = assigner.firstEnd(time);
    const last = assigner.lastEnd(time);
    for (let passed = 0; first + passed <= last; passed += stride) {
      const end = spec.kind === "hop" ? last - passed : first + passed;
      send(kind, row, assigner.startOf(end), end);
    }
  }
  return { inputs: [handle] };
}

interface Change {
  readonly kind: RowKind;
  readonly row: Row;
  readonly arrival: number;
}

function sessionTable(
  node: WindowTableNode,
  gap: number,
  clock: WindowClock,
  send: Send,
  context: OperatorContext,
): Operator {
  const arrivals = context.state.cell(0);
  return sessionWindows<Change[]>(
    {
      gap,
      timeColumn: node.timeColumn,
      keyColumns: node.partitionBy,
      keyFields: fieldsAt(node.fields, node.partitionBy),
      create: () => [],
      copy: (changes) => changes.slice(),
      take: (changes, kind, row) => void changes.push({ kind, row, arrival: arrivals.value++ }),
      merge: (into, later) => later.forEach((change) => into.push(change)),
      fire(_key, { start, end }, changes) {
        for (const { kind, row } of changes.toSorted((a, b) => a.arrival - b.arrival)) send(kind, row, start, end);
      },
      rows: (changes) => changes.length,
    },
    clock,
    context,
  );
}
