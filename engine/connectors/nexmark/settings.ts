import type { Options } from "../connector";
import { MAX_VALUE_SIZE } from "../generator/field-options";
import { evenSchedule, positiveInteger, type Schedule } from "../generator/source";

export interface NexmarkSettings {
  readonly schedule: Schedule;
  /** Each round has this many people, then this many auctions, and bids up to its length. */
  readonly people: number;
  readonly auctions: number;
  readonly round: number;
  readonly hotAuctions: number;
  readonly hotBidders: number;
  readonly hotSellers: number;
  readonly sizes: { readonly person: number; readonly auction: number; readonly bid: number };
}

const SINE_STEPS = 10;

/** Goes through the rates in turn, each for `stepMillis`. */
function steppedSchedule(rows: number, rates: readonly number[], stepMillis: number): Schedule {
  const counts = rates.map((rate) => Math.ceil((rate * stepMillis) / 1000));
  const perPeriod = counts.reduce((sum, count) => sum + count);
  return {
    rows,
    offset(row) {
      let [rest, step] = [row % perPeriod, 0];
      while (rest >= counts[step]) rest -= counts[step++];
      const steps = Math.floor(row / perPeriod) * rates.length + step;
      return Math.floor(steps * stepMillis + (rest * 1000) / rates[step]);
    },
  };
}

function scheduleOf(options: Options): Schedule {
  const [events, stop] = [options.integer("events.num"), options.integer("stop-at")];
  const rows = Math.min(events > 0 ? events : Infinity, stop >= 0 ? stop : Infinity);
  const [first, next] = [positiveInteger(options, "first-event.rate"), positiveInteger(options, "next-event.rate")];
  if (first === next) return evenSchedule(rows, first);
  const period = options.duration("rate.period");
  if (period === 0) throw options.invalid("rate.period", "must be above 0");
  const wave = (_: unknown, step: number): number =>
    Math.round((first + next + (first - next) * Math.cos((2 * Math.PI * step) / SINE_STEPS)) / 2);
  const rates = options.choice("rate.shape") === "SINE" ? Array.from({ length: SINE_STEPS }, wave) : [first, next];
  return steppedSchedule(rows, rates, period / rates.length);
}

export function nexmarkSettings(options: Options): NexmarkSettings {
  const positive = (key: string): number => positiveInteger(options, key);
  function size(key: string): number {
    if (options.size(key) > MAX_VALUE_SIZE) throw options.invalid(key, `must be at most ${MAX_VALUE_SIZE} bytes`);
    return options.size(key);
  }
  const [people, auctions] = [positive("person.proportion"), positive("auction.proportion")];
  return {
    schedule: scheduleOf(options),
    people,
    auctions,
    round: people + auctions + Math.max(options.integer("bid.proportion"), 0),
    hotAuctions: positive("bid.hot-ratio.auctions"),
    hotBidders: positive("bid.hot-ratio.bidders"),
    hotSellers: positive("auction.hot-ratio.sellers"),
    sizes: { person: size("person.avg-size"), auction: size("auction.avg-size"), bid: size("bid.avg-size") },
  };
}
