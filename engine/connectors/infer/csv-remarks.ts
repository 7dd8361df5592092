import { quoted } from "../../formats/format";
import { isTyped } from "./column-survey";
import type { Line } from "./csv-layout";
import type { Guess } from "./guess";

const TOTAL = /^((grand |sub-?)?totals?|sum|summe|gesamt|合计|总计):?$/i;
const TRIAL_ROWS = 100;
const MOST_FOOTER_LINES = 5;

function label({ cells }: Line): string {
  return cells.find((cell) => cell !== "") ?? "";
}

/** A row under the header that has no value, and has words such as "kg" only over columns of values. */
function isUnitsRow({ cells }: Line, below: readonly Line[]): boolean {
  const overValues = cells.map((_, i) => {
    const column = below.map((line) => line.cells[i] ?? "").filter((cell) => cell !== "");
    return column.length > 0 && column.every(isTyped);
  });
  return (
    cells.every((cell, i) => (overValues[i] ? !/\d|^(true|false)$/i.test(cell) : cell === "" || cell === "-")) &&
    overValues.filter(Boolean).length > 1
  );
}

/** A row of totals, or a line of prose, that ends a table. */
function isFooter(line: Line, first: Line): boolean {
  return TOTAL.test(label(line)) || (line.cells.length === 1 && first.cells.length > 2 && !isTyped(line.cells[0]));
}

/** The rows that are data. A row of units at the top, and totals and remarks at the end, are skipped by their first field. */
export function withoutRemarks(rows: readonly Line[], { options, notes }: Guess): readonly Line[] {
  const remarks: Line[] = [];
  for (let i = rows.length - 1; i > 0 && remarks.length < MOST_FOOTER_LINES && isFooter(rows[i], rows[0]); i--)
    remarks.unshift(rows[i]);
  if (rows.length > 1 && isUnitsRow(rows[0], rows.slice(1, Math.min(TRIAL_ROWS, rows.length - remarks.length))))
    remarks.unshift(rows[0]);
  const isOwnLabel = (remark: Line): boolean =>
    rows.every((row) => label(row) !== label(remark) || remarks.includes(row));
  const skipped = remarks.filter(
    (remark) => remark.fault === undefined && !label(remark).includes(";") && isOwnLabel(remark),
  );
  if (skipped.length === 0) return rows;
  options.set("weir.skip-rows", skipped.map(label).join(";"));
  for (const line of skipped)
    notes.push(`Line ${line.number}, which starts with ${quoted(label(line))}, is taken for a remark and skipped.`);
  return rows.filter((row) => !skipped.includes(row));
}
