import type { RunningNode } from "../../runtime/running-node";
import { valuePrinter } from "../../types/text";
import { sameValue } from "../../types/identity";
import type { Row } from "../../types/value";
import type { Evidence } from "../protocol";
import type { Mark } from "../trace/mark-log";
import type { NodeTrace } from "../trace/node-trace";

const ROWS_LISTED = 20;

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
  return plan.fields.map(({ name }, index) => {
    if (!name.startsWith("$") || next?.kind !== "calc") return name;
    const place = next.projection?.findIndex((expr) => expr.kind === "column" && expr.index === index) ?? -1;
    return next.fields[place]?.name ?? name;
  });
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
): Found {
  const marks: number[] = [];
  const rows = trace.lanes.map((): Row[] => []);
  trace.recorded.marks.forEach((mark, id) => {
    if (!test(mark)) return;
    marks.push(id);
    rows[mark.input].push(mark.row);
  });
  return {
    marks,
    evidence: rows.flatMap((own, input) =>
      own.length > 0 ? [evidenceOf(title(input), trace.senderOf(input), own)] : [],
    ),
  };
}

/** Gives a test of whether a mark has this key. Without a key, every mark has. */
export function hasKey({ lanes }: NodeTrace, key: Row | undefined): (mark: Readonly<Mark>) => boolean {
  return ({ row, input }) =>
    key === undefined || lanes[input].keyColumns.every((column, i) => sameValue(row[column], key[i]));
}
