import type { Change, Result } from "../../engine";
import { FoldedTable } from "../../engine/kernel/results/folded-table";
import { OPS, RETRACT, type Row, type RowKind } from "../../engine/types/value";
import { csv, finalTable, jsonLines, plainText, streamTable, type Layout } from "./layouts";
import type { LineWriter } from "./line-writer";

export interface PrintOptions {
  readonly output: "table" | "csv" | "jsonl";
  /** Print the table that is left at the end, rather than each change. */
  readonly final: boolean;
  readonly spreadsheet: boolean;
  readonly widest: number;
}

/** Runs a result to its end, or until nothing more can happen, and prints it. `onChange` hears of each change. */
export async function printResult(
  result: Result,
  options: PrintOptions,
  out: LineWriter,
  onChange: () => void,
): Promise<void> {
  const stream = result.changes({ untilIdle: true });
  const rows = options.final || result.kind === "rows" ? await folded(stream, onChange) : undefined;
  const layout = layoutOf(result, options, rows);
  let count = 0;
  for (const line of layout.header) void out.write(line);
  for await (const change of rows ?? stream) {
    count++;
    onChange();
    const behind = out.write(layout.line(change));
    if (behind) await behind;
  }
  for (const line of layout.footer(count)) void out.write(line);
}

function layoutOf(
  { kind, columns }: Result,
  { output, spreadsheet, widest }: PrintOptions,
  rows: readonly Change[] | undefined,
): Layout {
  if (output === "csv") return csv(columns, !rows, spreadsheet);
  if (output === "jsonl") return jsonLines(columns, !rows);
  if (!rows) return streamTable(columns, widest);
  return kind === "rows" && columns.length === 1 && columns[0].name === "result"
    ? plainText()
    : finalTable(columns, rows);
}

/** Folds by the rows' text, which a cluster's results have as well. */
export async function folded(changes: AsyncIterable<Change>, onChange: () => void): Promise<Change[]> {
  const table = new FoldedTable({ changelog: RETRACT });
  const changeOf = new WeakMap<Row, Change>();
  for await (const change of changes) {
    onChange();
    changeOf.set(change.text, change);
    table.apply(OPS.indexOf(change.op) as RowKind, change.text, 0);
  }
  return table.toArray().flatMap(({ row }) => changeOf.get(row) ?? []);
}
