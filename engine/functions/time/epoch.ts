// The functions between instants and counts of seconds or milliseconds since 1970.
import { SqlError } from "../../sql/error";
import { daysFromCivil, DAYS_PER_ERA, MILLIS_PER_DAY } from "../../types/calendar";
import { dateFormatter } from "../../types/date-pattern/format";
import { legacyParser } from "../../types/date-pattern/parse-legacy";
import { rescale } from "../../types/decimal";
import { MIN_LONG, multiplyLong } from "../../types/integer";
import { BIGINT, STRING, timestampLtz, type LogicalType } from "../../types/logical-type";
import { isString, isTimestamp } from "../../types/predicates";
import type { Integer } from "../../types/value";
import { findZone, zoneOf } from "../../types/zone";
import { converter } from "../cast/converter";
import { scalarFunctions, type Body } from "../declaration";
import { remembering } from "../string/memo";
import { checkPattern, STANDARD_PATTERN } from "./pattern-argument";
import { timestampReader } from "./patterns";

const FIRST_INSTANT = daysFromCivil(0, 1, 1) * MILLIS_PER_DAY;
const AFTER_LAST_INSTANT = daysFromCivil(10_000, 1, 1) * MILLIS_PER_DAY;
const ERA = BigInt(DAYS_PER_ERA * MILLIS_PER_DAY);

function millisPerUnit(precision: number): number {
  if (precision === 0 || precision === 3) return precision === 0 ? 1000 : 1;
  throw new SqlError(`TO_TIMESTAMP_LTZ takes a precision of 0 for seconds or 3 for milliseconds, not ${precision}.`, {
    hint: "For microseconds, divide by 1000 first.",
  });
}

/** A DECIMAL loses its fraction, and a DOUBLE keeps it to the millisecond. */
function instantOfNumber(type: LogicalType): Body {
  const scale = type.kind === "DECIMAL" ? type.scale : 0;
  return (count: Integer, precision: number = 3) => {
    const millis = Math.trunc(Number(rescale(count, scale, 0, "down")) * millisPerUnit(precision)) + 0;
    return millis >= FIRST_INSTANT && millis < AFTER_LAST_INSTANT ? millis : null;
  };
}

function instantOfText(): Body {
  const [read, zoneNamed] = [timestampReader(), remembering(findZone)];
  const readStandard = converter(STRING, timestampLtz(3), "UTC");
  return (text: string, pattern?: string, zone: string = "UTC") => {
    if (pattern === undefined) return readStandard(text);
    const local = read(text, pattern);
    return local === null ? null : (zoneNamed(zone)?.toInstant(local) ?? null);
  };
}

export const epochFunctions = scalarFunctions("time", [
  {
    name: "TO_TIMESTAMP_LTZ",
    signatures: ["count: numeric, precision?: int", "text: string, pattern?: string, zone?: string"],
    summary:
      "The instant that is a count of seconds (precision 0) or milliseconds (3) after 1970, or that text shows in a zone, by default UTC.",
    example: ["TO_TIMESTAMP_LTZ(1709214330, 0)", "2024-02-29 13:45:30.000"],
    acceptsBareNull: true,
    returns: (call) => {
      const precision = call.args.at(1)?.value;
      if (typeof precision === "number") millisPerUnit(precision);
      checkPattern(call, 1, "modern");
      return timestampLtz(3);
    },
    nullable: "always",
    specialize: ({ args: [{ type }] }) => (isString(type) ? instantOfText() : instantOfNumber(type)),
  },
  {
    name: "FROM_UNIXTIME",
    signatures: ["seconds: bigint, pattern?: string"],
    summary: "Writes a count of seconds since 1970 as a time in the session's zone.",
    example: ["FROM_UNIXTIME(1709214330)", "2024-02-29 13:45:30"],
    returns: (call) => {
      checkPattern(call, 1, "legacy");
      return STRING;
    },
    nullable: "always",
    specialize: ({ environment }) => {
      const [formatterOf, zone] = [
        remembering((pattern) => dateFormatter(pattern, "legacy")),
        zoneOf(environment.zone),
      ];
      return (seconds: Integer, pattern: string = STANDARD_PATTERN) => {
        const millis = multiplyLong(seconds, 1000);
        if (typeof millis === "number") return formatterOf(pattern)(millis, zone);
        return formatterOf(pattern)(Number((millis % ERA) + ERA), zone, Number(millis / ERA) - 1);
      };
    },
  },
  {
    name: "UNIX_TIMESTAMP",
    signatures: ["text?: string, pattern?: string"],
    summary:
      "The seconds since 1970 now, or at a time written in the session's zone; the smallest BIGINT if it cannot be read.",
    example: ["UNIX_TIMESTAMP('2024-02-29 13:45:30')", "1709214330"],
    advice: ([type]) => (isTimestamp(type) ? "It reads text: UNIX_TIMESTAMP(CAST(time AS STRING))." : undefined),
    returns: (call) => {
      checkPattern(call, 1, "legacy");
      return BIGINT;
    },
    specialize: ({ environment }) => {
      const [parserOf, zone] = [remembering(legacyParser), zoneOf(environment.zone)];
      return (text: string, pattern: string = STANDARD_PATTERN) => {
        const millis = parserOf(pattern)(text, zone);
        return millis === undefined ? MIN_LONG : Math.trunc(millis / 1000) + 0;
      };
    },
  },
  {
    name: "UNIX_TIMESTAMP NOW",
    internal: true,
    signatures: [""],
    summary: "UNIX_TIMESTAMP without arguments, which alone reads the clock.",
    example: ["UNIX_TIMESTAMP() > 0", "TRUE"],
    deterministic: false,
    returns: BIGINT,
    specialize:
      ({ environment }) =>
      () =>
        Math.floor(environment.now() / 1000),
  },
]);
