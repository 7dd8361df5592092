import { parseDuration } from "../../sql/duration";
import { nearest } from "../../sql/nearest";
import type { RowField } from "../../types/logical-type";
import { isInteger, isTimestamp } from "../../types/predicates";
import type { ConnectorTable, OptionSpec } from "../connector";

const MAX_PARTITIONS = 1000;

export const DISORDER_OPTIONS: readonly OptionSpec[] = [
  { key: "weir.rows-per-second", type: "number", summary: "The pace at which records arrive, as for a file." },
  {
    key: "weir.arrival-column",
    type: "text",
    summary:
      "A column that says when each row arrives: milliseconds after the start, or a timestamp counted from the first row's.",
  },
  { key: "weir.delay", type: "duration", default: "0", summary: "Holds each row back for a random time up to this." },
  { key: "weir.delay.min", type: "duration", default: "0", summary: "The least time for which a row is held back." },
  {
    key: "weir.late.share",
    type: "number",
    default: "0",
    summary: "The share of rows, from 0 to 1, that come much later.",
  },
  { key: "weir.late.delay", type: "duration", default: "30 s", summary: "How much later those rows come." },
  {
    key: "weir.burst.every",
    type: "duration",
    default: "0",
    summary: "Holds rows back, and lets them go together this often.",
  },
  { key: "weir.pause.after", type: "duration", summary: "How long after the start the source falls silent." },
  { key: "weir.pause.for", type: "duration", summary: "How long the silence lasts; without it, for ever." },
  { key: "weir.pause.every", type: "duration", summary: "How often the silence comes round." },
  { key: "weir.pause.partition", type: "integer", summary: "The one partition, counted from 0, that falls silent." },
  {
    key: "weir.partitions",
    type: "integer",
    summary: "Deals the rows to this many partitions, each with its own watermark.",
  },
  {
    key: "weir.partitions.by",
    type: "text",
    summary: "The column whose value picks the partition; without it, they take turns.",
  },
  { key: "weir.partitions.delay", type: "list", summary: "How far each partition lags, as '0 s; 5 s'." },
];

export interface Pause {
  readonly after: number;
  readonly length: number;
  readonly every: number;
  readonly partition?: number;
}

/** All times are in milliseconds. */
export interface Disorder {
  /** The least time between two records. */
  readonly gap: number;
  readonly arrival?: RowField;
  readonly leastDelay: number;
  readonly mostDelay: number;
  readonly lateShare: number;
  readonly lateDelay: number;
  readonly burst: number;
  readonly pause?: Pause;
  readonly partitions?: number;
  readonly partitionBy?: RowField;
  readonly partitionDelays: readonly number[];
}

function columnNamed({ options, fields }: ConnectorTable, key: string): RowField | undefined {
  if (!options.has(key)) return undefined;
  const column = fields.find(({ name }) => name === options.text(key));
  if (column) return column;
  const names = fields.map(({ name }) => name);
  throw options.invalid(key, "must name a physical column", nearest(options.text(key), names));
}

function pauseOf({ options }: ConnectorTable, partitions: number | undefined): Pause | undefined {
  if (options.under("weir.pause.").size === 0) return undefined;
  const duration = (key: string): number => (options.has(key) ? options.duration(key) : Infinity);
  const [length, every] = [duration("weir.pause.for"), duration("weir.pause.every")];
  if (every < Infinity && every <= length)
    throw options.invalid("weir.pause.every", "must be longer than 'weir.pause.for'");
  const partition = options.has("weir.pause.partition") ? options.integer("weir.pause.partition") : undefined;
  if (partition !== undefined && (partition < 0 || partition >= (partitions ?? Infinity))) {
    throw options.invalid("weir.pause.partition", "must be the number of a partition, counted from 0");
  }
  const after =
    every < Infinity && !options.has("weir.pause.after") ? every - length : options.duration("weir.pause.after");
  return { after, length, every, partition };
}

export function disorderOf(table: ConnectorTable): Disorder {
  const { options } = table;
  function numberIn(key: string, least: number, most: number): number {
    const value = options.number(key);
    if (value < least || value > most) throw options.invalid(key, `must be from ${least} to ${most}`);
    return value;
  }
  const arrival = columnNamed(table, "weir.arrival-column");
  if (arrival && !isInteger(arrival.type) && !isTimestamp(arrival.type)) {
    throw options.invalid("weir.arrival-column", "must name a column of integers or timestamps");
  }
  const partitionBy = columnNamed(table, "weir.partitions.by");
  const partitions =
    options.has("weir.partitions") || partitionBy ? numberIn("weir.partitions", 1, MAX_PARTITIONS) : undefined;
  const partitionDelays = options.list("weir.partitions.delay").map((item) => {
    const delay = parseDuration(item);
    if (delay === undefined) throw options.invalid("weir.partitions.delay", "must be durations between semicolons");
    return delay;
  });
  const leastDelay = options.duration("weir.delay.min");
  return {
    gap: options.has("weir.rows-per-second") ? 1000 / numberIn("weir.rows-per-second", 0.001, 1e9) : 0,
    arrival,
    leastDelay,
    mostDelay: Math.max(leastDelay, options.duration("weir.delay")),
    lateShare: numberIn("weir.late.share", 0, 1),
    lateDelay: options.duration("weir.late.delay"),
    burst: options.duration("weir.burst.every"),
    pause: pauseOf(table, partitions),
    partitions,
    partitionBy,
    partitionDelays,
  };
}
