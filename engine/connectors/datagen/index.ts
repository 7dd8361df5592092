import type { LogicalType } from "../../types/logical-type";
import type { Connector, OptionSpec } from "../connector";
import { FieldOptions } from "../generator/field-options";
import { evenSchedule, generatedReader, generatedTraits, positiveInteger, SCHEDULE_OPTIONS } from "../generator/source";
import { randomValues } from "./random";
import { type ColumnValues, sequenceValues } from "./sequence";

const OPTIONS: readonly OptionSpec[] = [
  ...SCHEDULE_OPTIONS,
  { key: "scan.parallelism", type: "integer", summary: "The parallelism on a cluster. Weir has one reader." },
  {
    key: "fields.#.kind",
    type: ["random", "sequence"],
    exactCase: true,
    default: "random",
    summary: "Whether the column's values are random or count up.",
  },
  { key: "fields.#.min", type: "number", summary: "The least random number." },
  { key: "fields.#.max", type: "number", summary: "The greatest random number." },
  { key: "fields.#.max-past", type: "duration", summary: "How far a random timestamp may lie before the clock." },
  {
    key: "fields.#.length",
    type: "integer",
    summary: "The length of a string or bytes (100), or of a collection (3).",
  },
  {
    key: "fields.#.var-len",
    type: "boolean",
    summary: "Whether strings and bytes have random lengths, below `length`.",
  },
  { key: "fields.#.null-rate", type: "number", summary: "The share of values that are NULL, from 0 to 1." },
  { key: "fields.#.start", type: "integer", summary: "The first value of a sequence." },
  { key: "fields.#.end", type: "integer", summary: "The last value of a sequence, after which the table ends." },
];

function columnValues(field: FieldOptions, type: LogicalType): ColumnValues {
  if (field.options.choice(field.key("kind")) === "sequence") return sequenceValues(field, type);
  return { generate: randomValues(field, type), rows: Infinity };
}

export const datagen: Connector = {
  name: "datagen",
  summary: "Random values or sequences, for columns of any type.",
  options: OPTIONS,
  source({ definition, fields, options }) {
    const all = FieldOptions.of(options);
    const columns = fields.map(({ name, type }) => columnValues(all.part(name), type));
    const unused = all.unusedOption(definition.columns);
    if (unused) throw unused;
    const bounded = options.has("number-of-rows");
    const limit = bounded ? options.integer("number-of-rows") : Infinity;
    const rows = columns.reduce((least, column) => Math.min(least, column.rows), limit);
    const schedule = evenSchedule(rows, positiveInteger(options, "rows-per-second"));
    const generators = Object.fromEntries(fields.map(({ name }, i) => [name, columns[i].generate]));
    return {
      traits: generatedTraits(bounded),
      open: async (request, context) => generatedReader(request, context, schedule, ({ name }) => generators[name]),
    };
  },
};
