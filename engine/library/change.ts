import { toJs } from "../functions/user/js-values";
import type { RowField } from "../types/logical-type";
import { valuePrinter } from "../types/text";
import { OPS, type Row, type RowKind } from "../types/value";
import type { Change } from "./api";

/** Gives the function that turns a row of the engine into what a program sees. */
export function changeMaker(fields: readonly RowField[], zone: string): (kind: RowKind, row: Row) => Change {
  const converters = fields.map(({ type }) => toJs(type));
  const printers = fields.map(({ type }) => valuePrinter(type, zone));
  return (kind, row) => ({
    op: OPS[kind],
    values: row.map((value, i) => (value === null ? null : converters[i](value))),
    text: row.map((value, i) => (value === null ? null : printers[i](value))),
  });
}
