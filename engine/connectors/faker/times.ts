// Dates and times, which count from the clock time at which each row is due.
import { SqlError } from "../../sql/error";
import { MILLIS_PER_DAY, MILLIS_PER_HOUR, MILLIS_PER_MINUTE } from "../../types/calendar";
import { dateFormatter } from "../../types/date-pattern/format";
import { parseTime, parseTimestamp } from "../../types/time-text";
import { millisOf } from "../../types/timestamp";
import { UTC } from "../../types/zone";
import type { Generator } from "../generator/draw";
import { countArgument, type Provider, type Providers, text, type Values } from "./provider";

const MILLIS_PER_YEAR = 365.25 * MILLIS_PER_DAY;
const MOST_YEARS = 1000;
const UNITS = new Map([
  ["NANOSECONDS", 1e-6],
  ["MICROSECONDS", 1e-3],
  ["MILLISECONDS", 1],
  ["MILLIS", 1],
  ["SECONDS", 1000],
  ["MINUTES", MILLIS_PER_MINUTE],
  ["HOURS", MILLIS_PER_HOUR],
  ["DAYS", MILLIS_PER_DAY],
]);

type Kind = "instant" | "time-of-day";

function times(kind: Kind, generate: Generator<number>, pattern: string | undefined): Values {
  if (pattern === undefined) return { kind, generate };
  const format = dateFormatter(pattern, "modern");
  return text((draw) => format(generate(draw), UTC));
}

function offsetTimes(kind: Kind, least: number, most: number, sign: number, pattern: string | undefined): Values {
  if (most < least) throw new SqlError("Its least distance from now is above its greatest.");
  const [start, span] = [Math.floor(least), Math.floor(most - least)];
  return times(kind, (draw) => draw.time + sign * (start + draw.below(span)), pattern);
}

/** `past` and `future` take the greatest distance, perhaps the least, the unit, and perhaps a pattern. */
function relative(kind: Kind, sign: 1 | -1): Provider {
  return {
    examples: [
      ["15", "SECONDS"],
      ["15", "5", "SECONDS"],
      ["15", "5", "SECONDS", "yyyy-MM-dd HH:mm:ss"],
    ],
    make([most, ...rest]) {
      const [least, unitName = "", pattern] = /^-?\d+$/.test(rest[0]) ? rest : ["0", ...rest];
      const unit = UNITS.get(unitName.replace(/^TimeUnit\./, ""));
      if (!unit)
        throw new SqlError(`'${unitName}' is not a unit of time.`, { hint: `Use ${[...UNITS.keys()].join(", ")}.` });
      const [near, far] = [least, most].map(
        (count) => countArgument(count, (MOST_YEARS * MILLIS_PER_YEAR) / unit) * unit,
      );
      return offsetTimes(kind, near, far, sign, pattern);
    },
  };
}

function between(kind: Kind, example: readonly [string, string]): Provider {
  function bound(argument: string): number {
    const time =
      kind === "instant" ? parseTimestamp(argument.replace("T", " ").replace(/Z$/, "")) : parseTime(argument);
    if (time === undefined) throw new SqlError(`'${argument}' is not a time such as '${example[0]}'.`);
    return millisOf(time);
  }
  return {
    examples: [example, [...example, "HH:mm"]],
    make([from, to, pattern]) {
      const [start, end] = [bound(from), bound(to)];
      if (end < start) throw new SqlError(`'${to}' is before '${from}'.`);
      return times(kind, (draw) => start + draw.below(end - start), pattern);
    },
  };
}

export const TIME_PROVIDERS: Providers = {
  "date.past": relative("instant", -1),
  "date.future": relative("instant", 1),
  "date.between": between("instant", ["2024-01-01 00:00:00", "2024-12-31 00:00:00"]),
  "date.birthday": {
    examples: [[], ["yyyy-MM-dd"], ["18", "65"], ["18", "65", "yyyy-MM-dd"]],
    make(args) {
      const [youngest, oldest, pattern] = args.length < 2 ? ["18", "65", ...args] : args;
      const [least, most] = [youngest, oldest].map((age) => countArgument(age, MOST_YEARS) * MILLIS_PER_YEAR);
      return offsetTimes("instant", least, most, -1, pattern);
    },
  },
  "time.past": relative("time-of-day", -1),
  "time.future": relative("time-of-day", 1),
  "time.between": between("time-of-day", ["09:00:00", "17:00:00"]),
};
