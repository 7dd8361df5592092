import { SqlError } from "../../sql/error";
import type { LogicalType, RowField } from "../../types/logical-type";
import { typeText } from "../../types/text";
import type { Options, OptionSpec } from "../options";
import { ENCODING_OPTION } from "../text/chunks";
import { DATE_ORDER_OPTION, DECIMAL_SEPARATOR_OPTION } from "../text/spelled";

export const CSV_OPTIONS: readonly OptionSpec[] = [
  { key: "field-delimiter", type: "text", default: ",", summary: "The character between fields; '\\t' is a tab." },
  { key: "quote-character", type: "text", default: '"', summary: "The character around a field that needs quotes." },
  { key: "disable-quote-character", type: "boolean", default: "false", summary: "Treats quotes as ordinary text." },
  { key: "escape-character", type: "text", summary: "A character that takes away the meaning of the next one." },
  { key: "array-element-delimiter", type: "text", default: ";", summary: "What parts the items of an array or row." },
  { key: "null-literal", type: "text", summary: "The text that stands for NULL." },
  {
    key: "allow-comments",
    type: "boolean",
    default: "false",
    summary: "Skips blank lines and lines that start with #.",
  },
  {
    key: "ignore-parse-errors",
    type: "boolean",
    default: "false",
    summary: "Makes a field that cannot be read NULL, and skips a line that cannot be split.",
  },
  {
    key: "write-bigdecimal-in-scientific-notation",
    type: "boolean",
    default: "false",
    summary: "Writes the decimal 100.00 to a message as 1E+2. Files always get that form.",
  },
  ENCODING_OPTION,
  { key: "weir.skip-lines", type: "integer", default: "0", summary: "Lines to pass over at the top of each file." },
  { key: "weir.header", type: "boolean", default: "false", summary: "Passes over the column names in each file." },
  {
    key: "weir.tidy",
    type: "boolean",
    default: "false",
    summary:
      "Skips blank rows and repeats of the header, trims fields, and takes missing fields at a line's end as empty.",
  },
  {
    key: "weir.skip-rows",
    type: "list",
    summary: "Skips the rows whose first filled field is one of these, as in 'Total'.",
  },
  { key: "weir.units", type: "list", summary: "Signs before or after numbers that are passed over, as in '$;kg'." },
  { key: "weir.null-values", type: "list", summary: "Texts that stand for NULL outside text columns, as in 'NA;-'." },
  DECIMAL_SEPARATOR_OPTION,
  DATE_ORDER_OPTION,
];

/** A character that no text has, for a quote or an escape that is not in use. */
export const NONE = -1;

/** The characters that give a CSV text its structure, as UTF-16 codes. */
export interface CsvDialect {
  readonly delimiter: number;
  readonly quote: number;
  readonly escape: number;
  readonly comments: boolean;
}

const ESCAPES: Readonly<Record<string, string>> = { t: "\t", n: "\n", r: "\r", b: "\b", f: "\f" };

function unescaped(text: string): string {
  return text.replace(/\\(?:u([\da-f]{4})|([0-3]?[0-7]{1,2})|(.))/gi, (_, hex?: string, octal?: string, char = "") =>
    char === "" ? String.fromCharCode(parseInt(hex ?? octal ?? "", hex ? 16 : 8)) : (ESCAPES[char] ?? char),
  );
}

function character(options: Options, key: string): number {
  const text = options.optional(key);
  if (text === undefined) return NONE;
  const char = key === "field-delimiter" ? unescaped(text) : text;
  if (char.length !== 1) throw options.invalid(key, "must be a single character");
  return char.charCodeAt(0);
}

export function csvDialect(options: Options): CsvDialect {
  const unquoted = options.boolean("disable-quote-character");
  if (unquoted && options.has("quote-character")) {
    throw options.error("quote-character", "A quote character cannot be both set and disabled.", "Remove one option.");
  }
  character(options, "array-element-delimiter");
  return {
    delimiter: character(options, "field-delimiter"),
    quote: unquoted ? NONE : character(options, "quote-character"),
    escape: character(options, "escape-character"),
    comments: options.boolean("allow-comments"),
  };
}

function isSimple({ kind }: LogicalType): boolean {
  return kind !== "ARRAY" && kind !== "ROW" && kind !== "MAP" && kind !== "MULTISET";
}

export function checkCsvTypes(fields: readonly RowField[]): void {
  for (const { name, type } of fields) {
    const parts =
      type.kind === "ARRAY" ? [type.element] : type.kind === "ROW" ? type.fields.map((f) => f.type) : [type];
    if (parts.every(isSimple)) continue;
    throw new SqlError(`The csv format cannot hold the column ${name}, which is ${typeText(type)}.`, {
      hint: "CSV holds simple values, and arrays or rows of them. The json format holds any type.",
    });
  }
}
