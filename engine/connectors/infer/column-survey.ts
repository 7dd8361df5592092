import { quoted } from "../../formats/format";
import { scalarParser, type TimeDialect } from "../../formats/text/scalars";
import { type DecimalSeparator, plainNumber } from "../../formats/text/spelled";
import { type DateOrder, parseSpelledTime, type SpelledTime } from "../../formats/text/spelled-time";
import {
  BIGINT,
  DATE,
  decimal,
  DOUBLE,
  INT,
  type LogicalType,
  time,
  timestamp,
  timestampLtz,
} from "../../types/logical-type";

/** A value of a column, and where it stands. */
export interface Sample {
  readonly text: string;
  readonly line: number;
}

/** What a column is under one way of reading it. */
export interface Reading {
  readonly type: LogicalType;
  /** Whether Flink reads every value as it stands. */
  readonly plain: boolean;
}

const EXACT_DOUBLE_DIGITS = 15;
const MONEY_SCALE = 2;

export function describe({ text, line }: Sample): string {
  return `${quoted(text)} on line ${line}`;
}

export function isBoolean(samples: readonly Sample[]): boolean {
  return samples.every(({ text }) => /^(true|false)$/i.test(text));
}

/** Leading zeros, or a plus before many digits, make a code or a phone number of it. */
export function asNumber(text: string, separator: DecimalSeparator): string | undefined {
  if (/^(NaN|-?Infinity)$/.test(text)) return text;
  return /^[+-]?0\d|^\+[\d ]{8,}$/.test(text) ? undefined : plainNumber(text, separator);
}

export function numberReading(samples: readonly Sample[], separator: DecimalSeparator): Reading | undefined {
  let [whole, scale, significant, largest, floating, scientific, plain] = [0, 0, 0, 0, false, false, true];
  for (const { text } of samples) {
    const number = asNumber(text, separator);
    if (number === undefined) return undefined;
    const [, before = "", after = "", exponent = "0"] = /^[+-]?(\d*)(?:\.(\d+))?(?:e(.+))?/i.exec(number) ?? [];
    plain &&= number === text;
    floating ||= !/\d/.test(number);
    scientific ||= /\de/i.test(number);
    whole = Math.max(whole, before.length + Number(exponent));
    scale = Math.max(scale, (exponent === "0" ? after : after.replace(/0+$/, "")).length - Number(exponent));
    significant = Math.max(significant, (before + after).replace(/^0+|0+$/g, "").length);
    largest = Math.max(largest, Math.abs(Number(number)));
  }
  if (floating || (scientific && (scale === 0 || whole > 18))) return { type: DOUBLE, plain };
  if (scale === 0 && largest < 2 ** 63) return { type: largest < 2 ** 31 ? INT : BIGINT, plain };
  const exactScale = scale === 0 ? 0 : Math.max(scale, MONEY_SCALE);
  if (whole + exactScale > 38) return scale === 0 ? undefined : { type: DOUBLE, plain };
  if (scale > MONEY_SCALE && significant <= EXACT_DOUBLE_DIGITS) return { type: DOUBLE, plain };
  return { type: decimal(whole + exactScale > 18 ? 38 : 18, exactScale), plain };
}

/** Three short numbers with dots between are more often a version than a date. */
export function asTime(text: string, order: DateOrder): SpelledTime | undefined {
  return /^\d\d?\.\d\d?\.\d\d?$/.test(text) && text.length < 8 ? undefined : parseSpelledTime(text, order);
}

export function timeType(samples: readonly Sample[], order: DateOrder): LogicalType | undefined {
  let [dated, clocked, zoned, digits] = [0, 0, 0, 0];
  for (const { text } of samples) {
    const value = asTime(text, order);
    if (!value) return undefined;
    if (value.days !== undefined) dated++;
    if (value.nanos !== undefined) clocked++;
    if (value.offset !== undefined) zoned++;
    digits = Math.max(digits, value.digits);
  }
  if ([dated, zoned].some((count) => count > 0 && count < samples.length)) return undefined;
  // A TIME column has no fraction of a second.
  if (dated === 0) return zoned === 0 && digits === 0 ? time(0) : undefined;
  return clocked === 0 ? DATE : (zoned > 0 ? timestampLtz : timestamp)(Math.max(3, Math.ceil(digits / 3) * 3));
}

export function isPlainTime(samples: readonly Sample[], type: LogicalType, dialect: TimeDialect): boolean {
  const parse = scalarParser(type, dialect);
  return samples.every(({ text }) => parse?.(text) !== undefined);
}

/** Whether a text is a value of any type other than text. */
export function isTyped(text: string): boolean {
  if (/^(true|false)$/i.test(text) || plainNumber(text, ".") !== undefined || plainNumber(text, ",") !== undefined)
    return true;
  return asTime(text, "DMY") !== undefined || asTime(text, "MDY") !== undefined;
}
