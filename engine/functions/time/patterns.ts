// The functions between text and wall clocks. Which of Java's two pattern languages each uses is Flink's choice.
import { dayOf, daysFromCivil, MILLIS_PER_DAY } from "../../types/calendar";
import { dateFormatter } from "../../types/date-pattern/format";
import { legacyParser } from "../../types/date-pattern/parse-legacy";
import { modernParser } from "../../types/date-pattern/parse-modern";
import { DATE, STRING, timestamp } from "../../types/logical-type";
import { isString } from "../../types/predicates";
import { clockMillis, fractionNanos, parseDate, parseTimestamp } from "../../types/time-text";
import { millisOf } from "../../types/timestamp";
import type { Timestamp } from "../../types/value";
import { findLegacyZone, UTC } from "../../types/zone";
import { scalarFunctions, type Body, type BoundCall } from "../declaration";
import { remembering } from "../string/memo";
import { checkPattern, STANDARD_PATTERN } from "./pattern-argument";
import { zoneFor } from "./units";

const readStandard = legacyParser(STANDARD_PATTERN);
const writeStandard = dateFormatter(STANDARD_PATTERN, "legacy");

const JDBC_TIMESTAMP = /^(\d{4})-(\d\d?)-(\d\d?)(?: (\d{1,9}):(\d{1,9}):(\d{1,9})(?:\.(\d{1,9}))?)?$/;

/** What Flink tries on text that does not fit its pattern: the standard form, with fields that roll over. */
function readFallback(text: string): number | undefined {
  const match = JDBC_TIMESTAMP.exec(text.trim());
  if (!match) return undefined;
  const [year, month, day, hour, minute, second] = match.slice(1, 7).map((digits) => Number(digits ?? 0));
  if (month < 1 || month > 12 || day < 1 || day > 31) return undefined;
  const millis = Math.floor(fractionNanos(match[7] ?? "") / 1e6);
  return daysFromCivil(year, month, day) * MILLIS_PER_DAY + clockMillis(hour, minute, second) + millis;
}

/** Reads a wall clock to the millisecond, by a pattern or in the standard form. */
export function timestampReader(): (text: string, pattern?: string) => number | null {
  const parserOf = remembering(modernParser);
  return (text, pattern) => {
    const value = pattern === undefined ? parseTimestamp(text) : (parserOf(pattern)(text) ?? readFallback(text));
    return value === undefined ? null : millisOf(value);
  };
}

function formatBody({ args: [{ type }], environment }: BoundCall): Body {
  const formatterOf = remembering((pattern) => dateFormatter(pattern, isString(type) ? "legacy" : "modern"));
  const zone = zoneFor(type, environment);
  if (!isString(type)) return (value: Timestamp, pattern: string) => formatterOf(pattern)(value, zone);
  return (text: string, pattern: string) => {
    const millis = readStandard(text, UTC);
    return millis === undefined ? null : formatterOf(pattern)(millis, UTC);
  };
}

export const patternFunctions = scalarFunctions("time", [
  {
    name: "DATE_FORMAT",
    signatures: ["time: timestamp|string, pattern: string"],
    summary: "Writes a timestamp by a Java date pattern.",
    example: ["DATE_FORMAT(TIMESTAMP '2024-02-29 13:45:30', 'EEE d MMM, HH:mm')", "Thu 29 Feb, 13:45"],
    returns: (call) => {
      checkPattern(call, 1, isString(call.args[0].type) ? "legacy" : "modern");
      return STRING;
    },
    nullable: "always",
    specialize: formatBody,
  },
  {
    name: "TO_DATE",
    signatures: ["text: string, pattern?: string"],
    summary: "Reads a date, by default as yyyy-MM-dd; NULL if it cannot.",
    example: ["TO_DATE('29/02/2024', 'dd/MM/yyyy')", "2024-02-29"],
    advice: ([type]) =>
      type.kind.startsWith("TIMESTAMP") ? "For the date of a timestamp, use CAST(time AS DATE)." : undefined,
    returns: (call) => {
      checkPattern(call, 1, "legacy");
      return DATE;
    },
    nullable: "always",
    specialize: () => {
      const parserOf = remembering(legacyParser);
      return (text: string, pattern?: string) => {
        if (pattern === undefined) return parseDate(text) ?? null;
        const millis = parserOf(pattern)(text, UTC);
        return millis === undefined ? null : dayOf(millis);
      };
    },
  },
  {
    name: "TO_TIMESTAMP",
    signatures: ["text: string, pattern?: string"],
    summary: "Reads a TIMESTAMP(3), by default as yyyy-MM-dd HH:mm:ss; NULL if it cannot.",
    example: ["TO_TIMESTAMP('2024-02-29T13:45', 'yyyy-MM-dd''T''HH:mm')", "2024-02-29 13:45:00.000"],
    advice: ([type]) =>
      type.kind.endsWith("INT") ? "For a count since 1970, use TO_TIMESTAMP_LTZ(n, 0 or 3)." : undefined,
    returns: (call) => {
      checkPattern(call, 1, "modern");
      return timestamp(3);
    },
    nullable: "always",
    specialize: timestampReader,
  },
  {
    name: "CONVERT_TZ",
    signatures: ["text: string, from: string, to: string"],
    summary: "Takes a time written as yyyy-MM-dd HH:mm:ss from one zone to another. An unknown zone counts as UTC.",
    example: ["CONVERT_TZ('2024-02-29 12:00:00', 'UTC', 'Asia/Kolkata')", "2024-02-29 17:30:00"],
    returns: ({ args, warn }) => {
      for (const { value, span } of args.slice(1)) {
        if (typeof value !== "string" || findLegacyZone(value)) continue;
        const hint = "Use a name such as 'Asia/Shanghai', or an offset after GMT: 'GMT+08:00'.";
        warn({ message: `CONVERT_TZ knows no zone '${value}', and takes it as UTC.`, span, hint });
      }
      return STRING;
    },
    nullable: "always",
    specialize: () => {
      const zoneOf = remembering((id) => findLegacyZone(id) ?? UTC);
      return (text: string, from: string, to: string) => {
        const instant = readStandard(text, zoneOf(from));
        return instant === undefined ? null : writeStandard(instant, zoneOf(to));
      };
    },
  },
]);
