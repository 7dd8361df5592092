import { hexToBytes } from "@noble/hashes/utils.js";
import { quoted } from "../../functions/cast/strings";
import type { DateTimeLiteral, Literal as LiteralNode } from "../../sql/ast";
import { replaceWith, SqlError, type Warn } from "../../sql/error";
import type { Span } from "../../sql/span";
import { daysFromCivil, isValidDate, MILLIS_PER_DAY } from "../../types/calendar";
import { MAX_PRECISION, parseDecimal } from "../../types/decimal";
import { fitsInteger } from "../../types/integer";
import {
  BIGINT,
  binary,
  BOOLEAN,
  char,
  DATE,
  decimal,
  DOUBLE,
  INT,
  notNull,
  NULL_TYPE,
  time,
  timestamp,
  type LogicalType,
} from "../../types/logical-type";
import { intervalType } from "../../types/resolve";
import { clockMillis, fractionNanos } from "../../types/time-text";
import { withFraction } from "../../types/timestamp";
import type { Value } from "../../types/value";
import { literal, type Literal } from "./expr";
import { intervalValue } from "./intervals";

export function bindLiteral(node: LiteralNode, span: Span, warn: Warn): Literal {
  const [value, type] = readLiteral(node, span, warn);
  return literal(value, value === null ? type : notNull(type), span);
}

function readLiteral(node: LiteralNode, span: Span, warn: Warn): [Value, LogicalType] {
  switch (node.kind) {
    case "null":
      return [null, NULL_TYPE];
    case "boolean":
      return [node.value, BOOLEAN];
    case "number":
      return readNumber(node.text, span);
    case "string":
      return [node.value, char(node.value.length)];
    case "bytes":
      return [hexToBytes(node.hex), binary(node.hex.length / 2)];
    case "datetime":
      return readDateTime(node, span);
    case "interval":
      return [intervalValue(node, span, warn), intervalType(node.qualifier)];
  }
}

function readNumber(text: string, span: Span): [Value, LogicalType] {
  if (/e/i.test(text)) {
    if (Number.isFinite(Number(text))) return [Number(text), DOUBLE];
    throw new SqlError(`${text} is too large for a DOUBLE.`, { span });
  }
  const [whole, fraction = ""] = text.replace(/^[+-]/, "").split(".");
  const [precision, scale] = [whole.length + fraction.length, fraction.length];
  const unscaled = parseDecimal(text, scale);
  if (unscaled !== undefined && fitsInteger(unscaled, "BIGINT") && scale <= MAX_PRECISION) {
    if (scale > 0) return [unscaled, decimal(Math.min(precision, MAX_PRECISION), scale)];
    return [unscaled, fitsInteger(unscaled, "INT") ? INT : BIGINT];
  }
  const spelling = precision <= MAX_PRECISION ? `CAST('${text}' AS DECIMAL(${precision}, ${scale}))` : undefined;
  throw new SqlError("This number has too many digits: without the point, they must fit a BIGINT.", {
    span,
    hint: spelling ? `Cast it from a string: ${spelling}.` : "Add e0 to make it a DOUBLE.",
    fix: spelling ? replaceWith(span, spelling) : undefined,
  });
}

function readDate(text: string): number | undefined {
  const [year, month, day] = /^0*(\d{1,4})-(\d+)-(\d+)$/.exec(text)?.slice(1).map(Number) ?? [];
  return year > 0 && isValidDate(year, month, day) ? daysFromCivil(year, month, day) : undefined;
}

function readClock(text: string): { millis: number; fraction: string } | undefined {
  const match = /^(\d+):(\d+):(\d+)(?:\.(\d*))?$/.exec(text);
  const [hour, minute, second] = match?.slice(1, 4).map(Number) ?? [];
  if (!match || hour > 23 || minute > 59 || second > 59) return undefined;
  return { millis: clockMillis(hour, minute, second), fraction: match[4] ?? "" };
}

function dateTimeValue({ type, text }: DateTimeLiteral): [Value, LogicalType] | undefined {
  const [first, ...rest] = text.trimStart().split(/ +/);
  if (type === "TIME") {
    const clock = readClock(text.trimStart());
    return clock && [clock.millis + Math.floor(fractionNanos(clock.fraction) / 1e6), time(0)];
  }
  const days = readDate(first);
  if (days === undefined) return undefined;
  if (type === "DATE") return rest.length === 0 ? [days, DATE] : undefined;
  const clock = readClock(rest.join(" ") || "0:0:0");
  if (!clock) return undefined;
  const value = withFraction(days * MILLIS_PER_DAY + clock.millis, fractionNanos(clock.fraction));
  return [value, timestamp(Math.min(clock.fraction.length, 9))];
}

const SAMPLES = { DATE: "2024-01-31", TIME: "13:45:30", TIMESTAMP: "2024-01-31 13:45:30.5" };

function readDateTime(node: DateTimeLiteral, span: Span): [Value, LogicalType] {
  if (node.type === "TIMESTAMP_LTZ") {
    throw new SqlError("There is no literal for TIMESTAMP_LTZ.", {
      span,
      hint: "Cast a string, which is read in the session's time zone: CAST('2024-01-31 13:45:30' AS TIMESTAMP_LTZ(3)).",
    });
  }
  const result = dateTimeValue(node);
  if (result) return result;
  const spaced = node.text.replace("T", " ").replace(/Z$/, "");
  throw new SqlError(`${quoted(node.text)} is not a valid ${node.type}.`, {
    span,
    hint: `It must exist in the calendar, and be written like ${node.type} '${SAMPLES[node.type]}'.`,
    fix: dateTimeValue({ ...node, text: spaced }) && replaceWith(span, `${node.type} '${spaced}'`),
  });
}
