import { toJs } from "../../functions/user/js-values";
import { OPS, type Row, type RowKind } from "../../types/value";
import type { ExportRequest } from "../protocol";
import { changelogRows, tableRows } from "./grid";
import type { ResultStore } from "./store";
import { delimitedLine, inert, jsonObject } from "./text-formats";

interface Line {
  readonly kind?: RowKind;
  readonly row: Row;
}

export function exportResult(store: ResultStore, request: ExportRequest): string {
  const withOps = request.view === "changelog";
  const lines: readonly Line[] = withOps
    ? changelogRows(store, request)
    : tableRows(store, request).map(({ row }) => ({ row }));
  const texts =
    request.format === "jsonl"
      ? jsonLines(store, lines)
      : delimited(store, lines, withOps, request.format === "csv" ? "," : "\t");
  return texts.map((text) => `${text}\n`).join("");
}

function jsonLines({ shape: { fields } }: ResultStore, lines: readonly Line[]): string[] {
  const converters = fields.map(({ type }) => toJs(type));
  return lines.map(({ kind, row }) => {
    const object = jsonObject(fields.map(({ name }, i) => [name, row[i] === null ? null : converters[i](row[i])]));
    return kind === undefined ? object : `{"op":"${OPS[kind]}","row":${object}}`;
  });
}

function delimited(store: ResultStore, lines: readonly Line[], withOps: boolean, delimiter: string): string[] {
  const { columns } = store;
  const header = [...(withOps ? ["op"] : []), ...columns.map(({ name }) => inert(name))];
  const body = lines.map(({ kind, row }) => [
    ...(kind === undefined ? [] : [inert(OPS[kind])]),
    ...store.text(row).map((cell, i) => (cell === null || columns[i].family === "number" ? cell : inert(cell))),
  ]);
  return [header, ...body].map((cells) => delimitedLine(cells, delimiter));
}
