import type { Connector } from "../connector";
import { FieldOptions } from "../generator/field-options";
import { evenSchedule, positiveInteger, SCHEDULE_OPTIONS } from "../generator/source";
import { fakerValues } from "./columns";
import { wordSource } from "./source";
import { WordLists } from "./words";

export const faker: Connector = {
  name: "faker",
  summary: "Plausible values from Datafaker expressions such as #{Name.firstName}.",
  options: [
    ...SCHEDULE_OPTIONS,
    { key: "fields.#.expression", type: "text", summary: "The expression that makes the column's values." },
    { key: "fields.#.null-rate", type: "number", summary: "The share of values that are NULL, from 0 to 1." },
    { key: "fields.#.length", type: "integer", summary: "The length of an ARRAY, MAP or MULTISET; 1 by default." },
  ],
  source({ definition, fields, options, warn }) {
    const all = FieldOptions.of(options);
    for (const { name, type } of fields) fakerValues(all.part(name), type, new WordLists());
    const unused = all.unusedOption(definition.columns);
    if (unused) warn({ message: `${unused.message} The faker connector ignores it.`, hint: unused.hint });
    const rows = options.has("number-of-rows") ? options.integer("number-of-rows") : -1;
    const schedule = evenSchedule(rows < 0 ? Infinity : rows, positiveInteger(options, "rows-per-second"));
    return wordSource(schedule, ({ name, type }, words) => fakerValues(all.part(name), type, words));
  },
};
