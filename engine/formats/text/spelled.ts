import type { LogicalType } from "../../types/logical-type";
import { isNumeric } from "../../types/predicates";
import { shiftTimestamp, truncateTimestamp } from "../../types/timestamp";
import { setting } from "../format";
import type { Options, OptionSpec } from "../options";
import { scalarParser, type TextParser, type TimeDialect, timestampFrom } from "./scalars";
import { type DateOrder, parseSpelledTime } from "./spelled-time";

const DATE_ORDERS: readonly DateOrder[] = ["YMD", "DMY", "MDY"];

export const DATE_ORDER_OPTION: OptionSpec = {
  key: "weir.date-order",
  type: DATE_ORDERS,
  summary: "Reads dates and times in any usual spelling. The value says how to take a date such as 01/02/2024.",
};

export const DECIMAL_SEPARATOR_OPTION: OptionSpec = {
  key: "weir.decimal-separator",
  type: [".", ","],
  summary: "The mark before the fraction of a number. Marks between its thousands are then passed over.",
};

const GROUPED = {
  ".": /^([+-]?(?:[1-9]\d{0,2}(?:([,' ’])\d{3})(?:\2\d{3})*|[1-9]\d?(?:,\d\d)+,\d{3}|\d*))(?:\.(\d*))?(e[+-]?\d+)?$/i,
  ",": /^([+-]?(?:[1-9]\d{0,2}(?:([.' ’])\d{3})(?:\2\d{3})*|\d*))(?:,(\d*))?(e[+-]?\d+)?$/i,
};

const AROUND_DIGITS = /^([+-]?)([^\d+-]{0,8})([+-]?\d(?:[\d.,' ]{0,60}\d)?)(\D{0,8})$/;

export type DecimalSeparator = keyof typeof GROUPED;

/** A number such as "1.234,5", "(12)" or "12-" in the plain spelling that Flink reads; undefined if the text is none. */
export function plainNumber(spelling: string, separator: DecimalSeparator): string | undefined {
  const text = spelling.normalize("NFKC").trim().replace("\u2212", "-");
  const parts = GROUPED[separator].exec(text.replace(/^\((.*)\)$|^(\d.*)-$/, "-$1$2"));
  if (!parts || !/\d/.test(parts[1] + (parts[3] ?? ""))) return undefined;
  return parts[1].replace(/[^\d+-]/g, "") + (parts[3] ? `.${parts[3]}` : "") + (parts[4] ?? "");
}

/** A number without the one of `units` that stands before its digits or after them. */
export function withoutUnit(text: string, units: readonly string[]): string {
  const [, sign = "", before = "", digits = "", after = ""] = AROUND_DIGITS.exec(text.trim()) ?? [];
  return units.includes((before + after).trim()) ? sign + digits : text;
}

/** What stands around the digits of a number, as in "-$12.50" or "3 kg". */
export function unitOf(text: string): string {
  const [, , before = "", , after = ""] = AROUND_DIGITS.exec(text) ?? [];
  return (before + after).trim();
}

function spelledTimeParser(type: LogicalType, order: DateOrder): TextParser | undefined {
  if (type.kind === "DATE") {
    return (text) => {
      const time = parseSpelledTime(text, order);
      return time?.nanos ? undefined : time?.days;
    };
  }
  if (type.kind === "TIME") {
    const step = 10 ** Math.max(0, 3 - type.precision);
    return (text) => {
      const { days, nanos, offset } = parseSpelledTime(text, order) ?? {};
      return nanos === undefined || days !== undefined || offset ? undefined : Math.floor(nanos / 1e6 / step) * step;
    };
  }
  if (type.kind !== "TIMESTAMP" && type.kind !== "TIMESTAMP_LTZ") return undefined;
  return (text) => {
    const { days, nanos = 0, offset } = parseSpelledTime(text, order) ?? {};
    // An offset makes an instant of a time: dropping one, or making one up, would be a silent change of meaning.
    if (days === undefined || (offset !== undefined) !== (type.kind === "TIMESTAMP_LTZ")) return undefined;
    return truncateTimestamp(shiftTimestamp(timestampFrom(days, nanos), -(offset ?? 0)), type.precision);
  };
}

/** Like `scalarParser`, but it also reads the spellings that a format's `weir.` options allow. */
export function spelledParser(type: LogicalType, dialect: TimeDialect, options: Options): TextParser | undefined {
  const plain = scalarParser(type, dialect);
  if (plain && isNumeric(type) && options.has(DECIMAL_SEPARATOR_OPTION.key)) {
    const separator = options.choice(DECIMAL_SEPARATOR_OPTION.key) as DecimalSeparator;
    return (text) => {
      const number = plainNumber(text, separator);
      return number === undefined ? undefined : plain(number);
    };
  }
  if (!options.has(DATE_ORDER_OPTION.key)) return plain;
  return spelledTimeParser(type, options.choice(DATE_ORDER_OPTION.key) as DateOrder) ?? plain;
}

function timeAdvice(type: LogicalType, text: string, options: Options): string | undefined {
  const orders = DATE_ORDERS.filter((order) => spelledTimeParser(type, order)?.(text) !== undefined);
  if (orders.length > 0) {
    const choices = orders.length === DATE_ORDERS.length ? ["YMD"] : orders;
    return `Weir reads this spelling with ${choices.map((order) => setting(options, DATE_ORDER_OPTION.key, order)).join(" or ")}.`;
  }
  if (!type.kind.startsWith("TIMESTAMP")) return undefined;
  if (/^\d{9,}$/.test(text)) {
    return `Read it as BIGINT, and add a column AS TO_TIMESTAMP_LTZ(that column, ${text.length > 11 ? 3 : 0}).`;
  }
  const time = parseSpelledTime(text, "YMD");
  if (time?.days === undefined) return undefined;
  return time.offset === undefined
    ? "A time without a zone needs a TIMESTAMP column."
    : "A time with a zone needs a TIMESTAMP_LTZ column.";
}

/** The option, or other change, that would read a text which was refused for its spelling. */
export function spellingAdvice(type: LogicalType, text: string, options: Options): string | undefined {
  if (!isNumeric(type)) return timeAdvice(type, text, options);
  if (/^\s*[+-]?\d+\s*$/.test(text) && type.kind !== "DECIMAL") return `The number is too large for ${type.kind}.`;
  const plain = scalarParser(type, "csv");
  const separators = (Object.keys(GROUPED) as DecimalSeparator[]).filter((separator) => {
    const number = plainNumber(text, separator);
    return number !== undefined && plain?.(number) !== undefined;
  });
  if (separators.length === 0) {
    return plainNumber(text, ".") === undefined ? undefined : "A fraction needs a DECIMAL or DOUBLE column.";
  }
  return `Weir reads this spelling with ${separators.map((mark) => setting(options, DECIMAL_SEPARATOR_OPTION.key, mark)).join(" or ")}.`;
}
