import { makeRow, Source } from "../../codegen/compile";
import type { LogicalType } from "../../types/logical-type";
import type { Row, Value } from "../../types/value";
import type { DecodeRequest } from "../format";
import type { TextCursor } from "../text/chunks";
import { type CsvDialect, NONE } from "./dialect";
import { quickDate, quickDecimal, quickDouble, quickTimestamps } from "./quick-values";

/**
 * Reads the line at the cursor and moves past it, if the line is regular: one field for each column, no line break or
 * doubled quote inside quotes. Otherwise it changes nothing and gives undefined. The text must end with a line feed and
 * have a CR only before one. `codes`, and `view` of them, have a byte for each unit of the text: its code if that is ASCII.
 * Bytes are several times quicker to look at.
 */
export type LineReader = (cursor: TextCursor, codes: Uint8Array, view: DataView) => Row | undefined;

const INTEGER_DIGITS: Readonly<Record<string, number>> = { TINYINT: 2, SMALLINT: 4, INT: 9, BIGINT: 15 };

/** Code that sets `start` and `end` to the text of the field at `at`, and moves `at` past the delimiter after it. */
function findField(source: Source, { delimiter, quote }: CsvDialect, last: boolean, only: boolean): string {
  const next = `text.indexOf(${source.constant(String.fromCharCode(delimiter))}, at)`;
  // With one column there may be no delimiter in the whole text, and looking for one from each line would be quadratic.
  const bare = only
    ? `for (end = at; end < lineEnd; end++) if (codes[end] === ${delimiter}) return;`
    : last
      ? `end = ${next}; if (end >= 0 && end < lineEnd) return; end = lineEnd;`
      : `end = ${next}; if (end < 0 || end >= lineEnd) return;`;
  const unquoted = `start = at; ${bare} at = end + 1;`;
  if (quote === NONE) return unquoted;
  return `if (codes[at] === ${quote}) {
    start = at + 1;
    end = text.indexOf(${source.constant(String.fromCharCode(quote))}, start);
    if (${last ? "end + 1 !== lineEnd" : `end < 0 || end >= lineEnd || codes[end + 1] !== ${delimiter}`}) return;
    at = end + 2;
  } else { ${unquoted} }`;
}

/** An expression for the value between `start` and `end` that is NaN when in doubt; undefined if the type has none. */
function quickValue(source: Source, type: LogicalType, start: string, end: string): string | undefined {
  switch (type.kind) {
    case "DOUBLE":
      return `${source.constant(quickDouble)}(codes, ${start}, ${end})`;
    case "FLOAT":
      return `Math.fround(${source.constant(quickDouble)}(codes, ${start}, ${end}))`;
    case "DECIMAL":
      return `${source.constant(quickDecimal)}(codes, ${start}, ${end}, ${type.scale}, 1e${Math.min(type.precision, 15)})`;
    case "DATE":
      return `${source.constant(quickDate)}(view, ${start}, ${end})`;
    case "TIMESTAMP":
      return `${source.constant(quickTimestamps(type.precision))}(view, ${start}, ${end})`;
    case "TIMESTAMP_LTZ": {
      const call = `${source.constant(quickTimestamps(type.precision))}(view, ${start}, ${end} - 1)`;
      return `(${end} > ${start} && codes[${end} - 1] === 90 ? ${call} : NaN)`;
    }
    default:
      return undefined;
  }
}

/**
 * Generates the reader of regular lines for the columns in use. Fields are found first and converted after, so an
 * irregular line has had no effect when it is handed back. `readers` convert whatever the quick paths leave.
 */
export function generateLineReader(
  { fields, wanted, options }: DecodeRequest,
  dialect: CsvDialect,
  readers: readonly ((text: string) => Value)[],
): LineReader | undefined {
  const nullLiteral = options.optional("null-literal");
  const spelled = ["weir.decimal-separator", "weir.date-order", "weir.null-values"].some((key) => options.has(key));
  const { delimiter, quote, escape, comments } = dialect;
  if (escape !== NONE || options.boolean("weir.tidy") || options.has("weir.skip-rows") || fields.length === 0)
    return undefined;
  if (Math.max(delimiter, quote) >= 127 || /[\d\r\n]/.test(String.fromCharCode(delimiter, quote))) return undefined;
  const quick = !spelled && !/\d/.test(nullLiteral ?? "");

  const source = new Source();
  const find: string[] = [];
  const convert: string[] = [];
  for (const [index, { type }] of fields.entries()) {
    const last = index === fields.length - 1;
    const general = findField(source, dialect, last, fields.length === 1);
    const [value, start, end] = [`value${index}`, `start${index}`, `end${index}`];
    const slot = wanted.indexOf(index);
    const slowly = slot < 0 ? "" : `${source.constant(readers[slot])}(text.slice(${start}, ${end}))`;
    const digits = INTEGER_DIGITS[type.kind] as number | undefined;
    if (digits !== undefined && (quick || slot < 0)) {
      // Digits are read while the end of the field is looked for, which saves a pass and a call.
      find.push(`let ${value} = 0, ${start} = -1, ${end} = 0;
        for (end = at; (code = codes[end]) >= 48 && code <= 57; end++) ${slot < 0 ? ";" : `${value} = ${value} * 10 + (code - 48);`}
        if (${last ? "end === lineEnd" : `code === ${delimiter}`} && end > at && end - at <= ${digits}) at = end + 1;
        else { ${general} ${start} = start; ${end} = end; }`);
      if (slot >= 0) convert[slot] = `if (${start} >= 0) ${value} = ${slowly};`;
      continue;
    }
    find.push(slot < 0 ? general : `${general} const ${start} = start, ${end} = end;`);
    if (slot < 0) continue;
    const quickly = quick ? quickValue(source, type, start, end) : undefined;
    if (quickly) {
      convert[slot] = `let ${value} = ${quickly}; if (${value} !== ${value}) ${value} = ${slowly};`;
    } else if (type.kind === "VARCHAR" || type.kind === "CHAR") {
      convert[slot] = `let ${value} = text.slice(${start}, ${end});`;
      if (nullLiteral !== undefined)
        convert[slot] += `if (${value} === ${source.constant(nullLiteral)}) ${value} = null;`;
    } else {
      convert[slot] = `const ${value} = ${slowly};`;
    }
  }

  return source.compile<LineReader>(`return function readLine(cursor, codes, view) {
    const text = cursor.text;
    let at = cursor.at, start = 0, end = 0, code = 0;
    const lineFeed = text.indexOf("\\n", at);
    const lineEnd = lineFeed > at && codes[lineFeed - 1] === 13 ? lineFeed - 1 : lineFeed;
    ${comments ? "if (lineEnd === at || (code = codes[at]) === 32 || code === 35) return;" : ""}
    ${find.join("\n")}
    cursor.at = lineFeed + 1;
    cursor.line = cursor.nextLine++;
    ${convert.join("\n")}
    ${makeRow(wanted.map((index) => `value${Number(index)}`))}
    return made;
  };`);
}
