import type { TableOptions } from "../catalog/table";
import type { Alteration, Property } from "../sql/ast";
import { SqlError } from "../sql/error";

/** An option that is given twice takes its last value. */
export function optionsOf(properties: readonly Property[], base: TableOptions = new Map()): TableOptions {
  return new Map([...base, ...properties.map(({ key, value }) => [key, value] as const)]);
}

/** The options after ALTER … SET or RESET. The one that says what kind of object it is cannot be removed. */
export function alteredOptions(options: TableOptions, change: Alteration, kindKey: string): TableOptions {
  if (change.kind === "set-properties") return optionsOf(change.properties, options);
  if (change.kind !== "reset-properties") return options;
  if (change.keys.includes(kindKey)) {
    throw new SqlError(`The option '${kindKey}' cannot be reset.`, {
      span: change.span,
      hint: "SET it to another value.",
    });
  }
  return new Map([...options].filter(([key]) => !change.keys.includes(key)));
}
