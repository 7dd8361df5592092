import type { CellText } from "../protocol";

/** A spreadsheet runs a cell that starts like this as a formula. */
const FORMULA_START = /^\s*[=+\-@＝＋－＠]|^[\t\r]/;

/** Text that a spreadsheet shows rather than runs. Not for numbers, whose sign must stay a sign. */
export function inert(text: string): string {
  return FORMULA_START.test(text) ? `'${text}` : text;
}

/** NULL is an empty field, and empty text a quoted one. */
export function delimitedLine(cells: readonly CellText[], delimiter: string): string {
  const field = (cell: string): string =>
    cell === "" || /[",;\t\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
  return cells.map((cell) => (cell === null ? "" : field(cell))).join(delimiter);
}

/** JSON for the library's JavaScript values. A bigint keeps all its digits, and bytes are in base64. */
export function jsonText(value: unknown): string {
  if (typeof value === "bigint") return String(value);
  if (typeof value === "number" && !Number.isFinite(value)) return `"${value}"`;
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  if (value instanceof Uint8Array) return `"${btoa(Array.from(value, (byte) => String.fromCharCode(byte)).join(""))}"`;
  if (Array.isArray(value)) return `[${value.map(jsonText).join()}]`;
  return jsonObject(value instanceof Map ? [...value] : Object.entries(value));
}

export function jsonObject(entries: readonly (readonly [unknown, unknown])[]): string {
  const name = (key: unknown): string => JSON.stringify(typeof key === "string" ? key : jsonText(key));
  return `{${entries.map(([key, value]) => `${name(key)}:${jsonText(value)}`).join()}}`;
}
