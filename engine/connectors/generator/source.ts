import type { IoContext, LookupTable, ReadRequest, SourceReader } from "../../runtime/io";
import { hashKey } from "../../types/identity";
import { mixText } from "../../types/random";
import { APPEND, INSERT, nullRow, type Value } from "../../types/value";
import type { IoColumn, SourceTraits } from "../../catalog/table-traits";
import type { Options, OptionSpec } from "../connector";
import { Draw, type Generator } from "./draw";

/** How many rows there are, and how many milliseconds after the job's start each is due. */
export interface Schedule {
  readonly rows: number;
  offset(row: number): number;
}

export const SCHEDULE_OPTIONS: readonly OptionSpec[] = [
  {
    key: "rows-per-second",
    type: "integer",
    default: "10000",
    summary: "How many rows come in a second of the clock.",
  },
  { key: "number-of-rows", type: "integer", summary: "How many rows there are. Without it the table never ends." },
];

export function evenSchedule(rows: number, perSecond: number): Schedule {
  return { rows, offset: (row) => Math.floor((row * 1000) / perSecond) };
}

export function positiveInteger(options: Options, key: string): number {
  const value = options.integer(key);
  if (value <= 0) throw options.invalid(key, "must be above 0");
  return value;
}

export function generatedTraits(bounded: boolean): SourceTraits {
  return { changelog: APPEND, bounded, metadata: new Map() };
}

/** The seed of all that is random about one table. */
export function tableSeed({ table }: ReadRequest, { seed }: IoContext): number {
  return mixText(seed, table.path.name);
}

/** Makes the requested columns of any row, and no others. */
function rowMaker(
  request: ReadRequest,
  context: IoContext,
  generatorOf: (column: IoColumn) => Generator,
): (row: number, time: number) => Value[] {
  const generators = request.columns.map(generatorOf);
  const seeds = request.columns.map(({ name }) => mixText(tableSeed(request, context), name));
  const draw = new Draw();
  const blank = nullRow(generators.length);
  return (row, time) => {
    const values = blank.slice();
    for (let i = 0; i < generators.length; i++) values[i] = generators[i](draw.start(seeds[i], row, time));
    return values;
  };
}

/** Its only state is the number of the next row. */
export function generatedReader(
  request: ReadRequest,
  context: IoContext,
  schedule: Schedule,
  generatorOf: (column: IoColumn) => Generator,
): SourceReader {
  const make = rowMaker(request, context, generatorOf);
  const next = context.state.cell(0);
  const { startTime } = context;
  let reading = 0;
  return {
    dueAt: () => (next.value < schedule.rows ? startTime + schedule.offset(next.value) : Infinity),
    finished: () => next.value >= schedule.rows,
    read(emit) {
      reading = next.value++;
      emit(INSERT, make(reading, startTime + schedule.offset(reading)));
      return 0;
    },
    where: () => `${request.table.path.name} row ${reading + 1}`,
  };
}

/** Every key has one row, which stays the same but for what depends on the clock. */
export function generatedLookup(
  request: ReadRequest,
  key: readonly number[],
  context: IoContext,
  generatorOf: (column: IoColumn) => Generator,
): LookupTable {
  const make = rowMaker(request, context, (column) =>
    key.includes(request.columns.indexOf(column)) ? () => null : generatorOf(column),
  );
  return {
    find(values) {
      const row = make(mixText(0, String(hashKey(values))) >>> 0, context.now());
      for (let i = 0; i < key.length; i++) row[key[i]] = values[i];
      return [row];
    },
  };
}
