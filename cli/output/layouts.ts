import type { Change, Column } from "../../engine";
import { delimitedLine, inert, jsonObject } from "../../engine/kernel/results/text-formats";
import { displayWidth, fitted, printable } from "./terminal";

/** How one result is turned into lines. */
export interface Layout {
  readonly header: readonly string[];
  line(change: Change): string;
  footer(count: number): readonly string[];
}

const NULL_TEXT = "<NULL>";
const NUMBER = /^(TINYINT|SMALLINT|INT|BIGINT|FLOAT|DOUBLE|DECIMAL)\b/;
const FIXED_WIDTHS: Readonly<Record<string, number>> = {
  TINYINT: 4,
  SMALLINT: 6,
  INT: 11,
  BIGINT: 20,
  BOOLEAN: 5,
  DATE: 10,
};

/** A stream's column widths must be known before its rows, so Flink takes them from the types. */
function widthOfType(type: string, widest: number): number {
  const [, name, digits] = /^([A-Z_]+)(?:\((\d+))?/.exec(type) ?? [];
  const precision = Number(digits);
  if (name === "DECIMAL") return precision + (type.startsWith(`DECIMAL(${precision}, ${precision})`) ? 3 : 2);
  if (name === "TIME") return precision === 0 ? 8 : precision + 9;
  if (name.startsWith("TIMESTAMP")) return precision === 0 ? 19 : 20 + Math.ceil(precision / 3) * 3;
  return FIXED_WIDTHS[name] ?? widest;
}

function cellsOf({ text }: Change): string[] {
  return text.map((cell) => (cell === null ? NULL_TEXT : printable(cell)));
}

function frame(
  names: readonly string[],
  widths: readonly number[],
): { rule: string; header: string[]; row(cells: readonly string[]): string } {
  const rule = `+${widths.map((width) => "-".repeat(width + 2)).join("+")}+`;
  const row = (cells: readonly string[]): string =>
    `| ${cells.map((cell, i) => fitted(cell, widths[i])).join(" | ")} |`;
  return { rule, row, header: [rule, row(names), rule] };
}

function rowsText(count: number): string {
  return `${count} ${count === 1 ? "row" : "rows"}`;
}

/** The tableau of Flink's client in streaming mode. `widest` is its `table.display.max-column-width`. */
export function streamTable(columns: readonly Column[], widest: number): Layout {
  const names = columns.map(({ name }) => printable(name));
  const widths = columns.map(({ type }, i) =>
    Math.max(widthOfType(type, widest), displayWidth(names[i]), NULL_TEXT.length),
  );
  const { rule, header, row } = frame(["op", ...names], [2, ...widths]);
  return {
    header,
    line: (change) => row([change.op, ...cellsOf(change)]),
    footer: (count) => [...(count > 0 ? [rule] : []), `Received a total of ${rowsText(count)}`],
  };
}

/** The tableau of rows that are all known, each column as wide as its content. */
export function finalTable(columns: readonly Column[], rows: readonly Change[]): Layout {
  const names = columns.map(({ name }) => printable(name));
  const widths = names.map(displayWidth);
  for (const change of rows)
    for (const [i, cell] of cellsOf(change).entries()) widths[i] = Math.max(widths[i], displayWidth(cell));
  const { rule, header, row } = frame(names, widths);
  return {
    header: rows.length > 0 ? header : [],
    line: (change) => row(cellsOf(change)),
    footer: (count) => (count > 0 ? [rule, `${rowsText(count)} in set`] : ["Empty set"]),
  };
}

/** For the one long value of EXPLAIN or SHOW CREATE. */
export function plainText(): Layout {
  return { header: [], line: ({ text }) => (text[0] ?? "").split("\n").map(printable).join("\n"), footer: () => [] };
}

export function csv(columns: readonly Column[], withOps: boolean, forSpreadsheet: boolean): Layout {
  const isText = [...(withOps ? [true] : []), ...columns.map(({ type }) => !NUMBER.test(type))];
  const guard = (cell: string): string => (forSpreadsheet ? inert(cell) : cell);
  return {
    header: [delimitedLine([...(withOps ? ["op"] : []), ...columns.map(({ name }) => guard(name))], ",")],
    line: ({ op, text }) =>
      delimitedLine(
        (withOps ? [op, ...text] : text).map((cell, i) => (cell !== null && isText[i] ? guard(cell) : cell)),
        ",",
      ),
    footer: () => [],
  };
}

export function jsonLines(columns: readonly Column[], withOps: boolean): Layout {
  return {
    header: [],
    line({ op, values }) {
      const row = jsonObject(columns.map(({ name }, i) => [name, values[i]]));
      return withOps ? `{"op":"${op}","row":${row}}` : row;
    },
    footer: () => [],
  };
}
