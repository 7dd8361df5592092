import type { LogicalType } from "../../types/logical-type";
import type { Row, Value } from "../../types/value";
import type { FormatUse } from "../format";
import { type ScalarPrinter, scalarPrinter } from "../text/printers";
import { csvDialect, type CsvDialect, NONE } from "./dialect";

const BACKSLASH = 92;
const RETURN = 13;
/** Flink quotes any longer text without looking at it. */
const LONGEST_UNQUOTED = 24;

function quoter({ delimiter, quote, escape }: CsvDialect): (text: string) => string {
  if (quote === NONE) return (text) => text;
  const highestQuoted = Math.max(delimiter, quote, RETURN);
  const special = escape === NONE ? BACKSLASH : escape;
  const mark = String.fromCharCode(quote);
  const doubled = escape === NONE || escape === quote ? [mark] : [mark, String.fromCharCode(escape)];
  return (text) => {
    let needed = text.length > LONGEST_UNQUOTED;
    for (let i = 0; i < text.length && !needed; i++) {
      const code = text.charCodeAt(i);
      needed = code <= highestQuoted || code === special;
    }
    if (!needed) return text;
    let inner = text;
    for (const char of doubled) if (inner.includes(char)) inner = inner.split(char).join(char + char);
    return mark + inner + mark;
  };
}

/** Makes the line of a row, without a line end. */
export function csvLineWriter({ fields, options }: FormatUse, plainDecimals: boolean): (row: Row) => string {
  const dialect = csvDialect(options);
  const quote = quoter(dialect);
  const delimiter = String.fromCharCode(dialect.delimiter);
  const itemDelimiter = options.text("array-element-delimiter");
  const nullText = options.optional("null-literal") ?? "";
  const printerOf = (type: LogicalType): ScalarPrinter =>
    scalarPrinter(type, { iso: false, plainDecimals }) as ScalarPrinter;

  const writers = fields.map(({ type }): ((value: Value) => string) => {
    if (type.kind !== "ARRAY" && type.kind !== "ROW") {
      const { bare, print } = printerOf(type);
      return bare ? print : (value) => quote(print(value));
    }
    const parts = type.kind === "ROW" ? type.fields.map((field) => printerOf(field.type)) : [printerOf(type.element)];
    const itemText = (item: Value, i: number): string =>
      item === null ? nullText : parts[i % parts.length].print(item);
    return (value) => quote((value as Row).map(itemText).join(itemDelimiter));
  });

  return (row) => {
    let line = "";
    for (let i = 0; i < writers.length; i++) {
      if (i > 0) line += delimiter;
      line += row[i] === null ? nullText : writers[i](row[i]);
    }
    return line;
  };
}
