import { SqlError } from "../../sql/error";
import { comparator } from "../../types/compare";
import { arrayOf, DOUBLE, type LogicalType } from "../../types/logical-type";
import { isNumeric } from "../../types/predicates";
import { SortedList } from "../../types/sorted-list";
import type { Value } from "../../types/value";
import { converter } from "../cast/converter";
import { aggregateFunctions, type Accumulator, type CallSite } from "../declaration";

interface Sample {
  readonly value: number;
  readonly frequency: number;
}

interface Samples {
  readonly sorted: SortedList<Sample>;
  /** The sum of the frequencies. */
  total: number;
  /** One fraction or an array of them, as the first row gave it. */
  fractions: Value;
}

const compareDoubles = comparator(DOUBLE);

function compareSamples(a: Sample, b: Sample): number {
  return compareDoubles(a.value, b.value) || a.frequency - b.frequency;
}

function checkFractions(fractions: Value): void {
  for (const fraction of Array.isArray(fractions) ? fractions : [fractions]) {
    if (typeof fraction === "number" && fraction >= 0 && fraction <= 1) continue;
    throw new SqlError(`PERCENTILE takes fractions from 0 to 1, not ${fraction ?? "NULL"}.`, {
      hint: "The 95th percentile is 0.95.",
    });
  }
}

function valueAt({ sorted, total }: Samples, rank: number): number {
  if (total === sorted.size) return sorted.at(rank - 1).value;
  let index = 0;
  for (let seen = sorted.at(0).frequency; seen < rank; seen += sorted.at(index).frequency) index++;
  return sorted.at(index).value;
}

function interpolate(samples: Samples, fraction: number): number {
  const position = fraction * (samples.total - 1) + 1;
  const [lower, higher] = [Math.floor(position), Math.ceil(position)];
  const [below, above] = [valueAt(samples, lower), valueAt(samples, higher)];
  return below === above ? below : (higher - position) * below + (position - lower) * above;
}

function addSample(samples: Samples, sample: Sample): Samples {
  samples.sorted.add(sample);
  samples.total += sample.frequency;
  return samples;
}

const PERCENTILE: Accumulator<Samples> = {
  create: () => ({ sorted: new SortedList(compareSamples), total: 0, fractions: null }),
  add(samples, value, fractions, frequency = 1) {
    if (samples.fractions === null) checkFractions((samples.fractions = fractions));
    if (Number(frequency) <= 0) return samples;
    return addSample(samples, { value: value as number, frequency: Number(frequency) });
  },
  retract(samples, value, _fractions, frequency = 1) {
    const sample = { value: value as number, frequency: Number(frequency) };
    if (samples.sorted.remove(sample)) samples.total -= sample.frequency;
    return samples;
  },
  merge(samples, later) {
    samples.fractions ??= later.fractions;
    return later.sorted.toArray().reduce(addSample, samples);
  },
  size: ({ sorted }) => sorted.size,
  value(samples) {
    if (samples.total === 0) return null;
    const fractions = samples.fractions as number | number[];
    if (typeof fractions === "number") return interpolate(samples, fractions);
    return fractions.length === 0 ? null : fractions.map((fraction) => interpolate(samples, fraction));
  },
};

/** DOUBLE, or an array of them. */
function fractionsType({ args: [, { type, span }] }: CallSite): LogicalType {
  const element = type.kind === "ARRAY" ? type.element : type;
  if (!isNumeric(element) || element.nullable || type.nullable) {
    throw new SqlError("The fraction of PERCENTILE must be a number that cannot be NULL, or an array of them.", {
      span,
      hint: "Write PERCENTILE(x, 0.5) or PERCENTILE(x, ARRAY[0.5, 0.99]).",
    });
  }
  return type.kind === "ARRAY" ? arrayOf({ ...DOUBLE, nullable: false }) : DOUBLE;
}

function resultType({ args: [, { type, value }] }: CallSite): LogicalType {
  const result = type.kind === "ARRAY" ? arrayOf(DOUBLE) : DOUBLE;
  if (value !== undefined) checkFractions(converter(type, result, "UTC")(value));
  return result;
}

export const percentileAggregates = aggregateFunctions([
  {
    name: "PERCENTILE",
    signatures: ["value: double, fraction: numeric|array, frequency?: integer"],
    summary: "The value at a fraction of the way through the sorted values, or at each of several, by interpolation.",
    example: ["SELECT PERCENTILE(n, ARRAY[0.5, 1]) FROM (VALUES (1), (2), (4), (10)) AS t (n)", "[3.0, 10.0]"],
    coerce: (call) => [undefined, fractionsType(call)],
    returns: resultType,
    nullable: "always",
    accumulator: () => PERCENTILE,
  },
]);
