import { findFormat, FORMATS } from "../formats";
import { BadRecord, type Format, type FormatUse, setting } from "../formats/format";
import type { Options } from "../formats/options";
import type { ReaderStatus } from "../runtime/io";
import type { StateCell, StateStore } from "../runtime/state/store";
import { SqlError, type Warn } from "../sql/error";
import { nearest } from "../sql/nearest";
import type { RowField } from "../types/logical-type";

export interface TableFormat extends FormatUse {
  readonly format: Format;
}

/** Formats of Flink's that Weir lacks. */
const UNSUPPORTED = ["orc", "protobuf", "sequence-file", "changelog-json"];

/** The options of a format stand under its name, after whatever stands before "format" in the option that names it. */
export function formatOptions(options: Options, formatKey: string, format: Format): Options {
  return options.within(`${formatKey.slice(0, -"format".length)}${format.name}.`, format.options);
}

export function namedFormat(options: Options, formatKey: string): Format {
  const name = options.text(formatKey);
  const format = findFormat(name);
  if (format) return format;
  const names = FORMATS.map((one) => one.name);
  if (UNSUPPORTED.includes(name)) {
    throw options.error(formatKey, `Weir does not have the ${name} format.`, `It has ${names.join(", ")}.`);
  }
  throw options.invalid(formatKey, `must be one of ${names.join(", ")}`, nearest(name, names));
}

/** The format that an option names, checked for these columns and this use. */
export function tableFormat(
  tableOptions: Options,
  formatKey: string,
  fields: readonly RowField[],
  carrier: "files" | "messages",
  direction: "read" | "write",
): TableFormat {
  const format = namedFormat(tableOptions, formatKey);
  if (!format[carrier]) throw tableOptions.error(formatKey, `The ${format.name} format cannot be used for ${carrier}.`);
  const options = formatOptions(tableOptions, formatKey, format);
  options.check();
  format.check?.({ fields, options }, direction);
  return { format, fields, options };
}

export function warnOfReplacedCodec({ format, options }: TableFormat, warn: Warn): void {
  if (!format.files?.compression) return;
  const { key, written } = format.files.compression;
  const wanted = options.choice(key);
  if (written.includes(wanted)) return;
  warn({
    message: `Weir cannot write ${setting(options, key, wanted)}, so its files are compressed with ${written[0]}.`,
    hint: `It writes ${written.join(", ")}.`,
  });
}

/** Gives a bad record its place. Any other error is left as it is. */
export function placed(error: unknown, where: string): unknown {
  return error instanceof BadRecord ? new SqlError(`${where}: ${error.message}`, { hint: error.hint }) : error;
}

/** Counts what `ignore-parse-errors` passes over. */
export class SkipCounter {
  private readonly cell: StateCell<ReaderStatus["skipped"]>;

  constructor(
    state: StateStore,
    private readonly where: () => string,
  ) {
    this.cell = state.cell<ReaderStatus["skipped"]>(undefined);
  }

  get skipped(): ReaderStatus["skipped"] {
    return this.cell.value;
  }

  readonly skip = (problem: BadRecord): void => {
    const { count = 0, first = `${this.where()}: ${problem.message}` } = this.cell.value ?? {};
    this.cell.value = { count: count + 1, first };
  };
}
