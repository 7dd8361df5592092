import { columnLabels } from "../../planner/physical/labels";
import type { RunningNode } from "../../runtime/running-node";
import { valuePrinter } from "../../types/text";
import { sameValue } from "../../types/identity";
import type { Row } from "../../types/value";
import { eventTimePrinter } from "../event-time";
import type { Evidence } from "../protocol";
import type { Mark } from "../trace/mark-log";
import type { NodeTrace } from "../trace/node-trace";

const ROWS_LISTED = 50;

/** Rows of a node's output. `total` counts those that are no longer kept as well. */
export function evidenceOf(title: string, node: RunningNode, rows: readonly Row[], total = rows.length): Evidence {
  const printers = node.plan.fields.map(({ type }) => valuePrinter(type, node.job.zone));
  const listed = rows
    .slice(0, ROWS_LISTED)
    .map((row) => row.map((value, i) => (value === null ? null : printers[i](value))));
  return { title, columns: columnNames(node), rows: listed, more: total - listed.length };
}

/** A column that the planner made gets its name from the projection after it, if that only renames it. */
function columnNames({ plan, edges }: RunningNode): string[] {
  const next = edges.at(0)?.to.plan;
  return columnLabels(plan).map((label, index) => {
    if (!plan.fields[index].name.startsWith("$") || next?.kind !== "calc") return label;
    const place = next.projection.findIndex((expr) => expr.kind === "column" && expr.index === index);
    return place === -1 ? label : columnLabels(next)[place];
  });
}

/** A fact about each mark, to go in front of its row's own columns. */
export interface Lead {
  readonly name: string;
  textOf(mark: Readonly<Mark>): string;
}

/** `marks` are of one input. A row that has lost its time on the way here is given it back. */
export function marksEvidence(
  trace: NodeTrace,
  title: string,
  marks: readonly Mark[],
  total = marks.length,
  lead?: Lead,
): Evidence {
  const [{ input }] = marks;
  const print = eventTimePrinter(trace.node);
  const leads: Lead[] = lead ? [lead] : [];
  if (trace.lanes[input].ownTime) leads.push({ name: "event time", textOf: ({ time }) => print(time) });
  const own = marks.map(({ row }) => row);
  const { columns, rows, more } = evidenceOf(title, trace.senderOf(input), own, total);
  return {
    title,
    columns: [...leads.map(({ name }) => name), ...columns],
    rows: rows.map((cells, i) => [...leads.map(({ textOf }) => textOf(marks[i])), ...cells]),
    more,
  };
}

export interface Found {
  readonly marks: number[];
  /** One for each input that has any of the rows. */
  readonly evidence: Evidence[];
}

export function findMarks(
  trace: NodeTrace,
  title: (input: number) => string,
  test: (mark: Readonly<Mark>) => boolean,
  lead?: Lead,
): Found {
  const marks: number[] = [];
  const inputs = trace.lanes.map(() => ({ listed: [] as Mark[], total: 0 }));
  trace.recorded.marks.forEach((mark, id) => {
    if (!test(mark)) return;
    marks.push(id);
    if (inputs[mark.input].total++ < ROWS_LISTED) inputs[mark.input].listed.push({ ...mark });
  });
  const evidence = inputs.flatMap(({ listed, total }, input) =>
    total > 0 ? [marksEvidence(trace, title(input), listed, total, lead)] : [],
  );
  return { marks, evidence };
}

/** Gives a test of whether a mark has this key. Without a key, every mark has. */
export function hasKey({ lanes }: NodeTrace, key: Row | undefined): (mark: Readonly<Mark>) => boolean {
  return ({ row, input }) =>
    key === undefined || lanes[input].keyColumns.every((column, i) => sameValue(row[column], key[i]));
}
