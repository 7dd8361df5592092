import type { TableOptions } from "../catalog/table";
import { nearest } from "../sql/nearest";
import { blackhole } from "./blackhole";
import { type Connector, OptionError, type OptionSpec } from "./connector";
import { datagen } from "./datagen";
import { faker } from "./faker";
import { filesystem } from "./filesystem";
import { kafka, upsertKafka } from "./kafka";
import { nexmark } from "./nexmark";
import { postgresCdc } from "./postgres/cdc";
import { jdbc } from "./postgres/jdbc";
import { print } from "./print";
import { FOREIGN_CONNECTORS, standInConnector } from "./stand-in";
import { optionsOfFormats, ownOptions } from "./table-options";

export const CONNECTORS: readonly Connector[] = [
  datagen,
  faker,
  nexmark,
  filesystem,
  kafka,
  upsertKafka,
  jdbc,
  postgresCdc,
  print,
  blackhole,
];

export function connectorOf(table: string, options: TableOptions, extra: readonly Connector[]): Connector {
  const name = options.get("connector");
  const known = [...extra, ...CONNECTORS];
  const connector = known.find((candidate) => candidate.name === name);
  if (connector) return connector;
  if (name === undefined) {
    const misspelt = nearest("connector", options.keys());
    const message = `The table ${table} has no 'connector' option, so it has no rows to read and nowhere to write them.`;
    if (misspelt !== undefined)
      throw new OptionError(message, misspelt, "Did you mean 'connector'?", { key: "connector" });
    throw new OptionError(
      message,
      "connector",
      "Add WITH ('connector' = 'datagen') for generated rows, or name another connector.",
    );
  }
  if (FOREIGN_CONNECTORS.includes(name) || options.has("weir.stand-in") || options.has("weir.stand-in.rows")) {
    return standInConnector(name);
  }
  const names = known.map((candidate) => candidate.name);
  const better = nearest(name, [...names, ...FOREIGN_CONNECTORS]);
  const message = `There is no connector '${name}'.`;
  if (better !== undefined) throw new OptionError(message, "connector", `Did you mean '${better}'?`, { value: better });
  throw new OptionError(
    message,
    "connector",
    `Weir has ${names.join(", ")}. For any other, add 'weir.stand-in' = 'generated'.`,
  );
}

/** Every option that a table with these options could have, for completion. None if the connector is unknown. */
export function optionSpecsFor(options: TableOptions): OptionSpec[] {
  const connector = CONNECTORS.find(({ name }) => name === options.get("connector"));
  return connector ? [...ownOptions(connector), ...optionsOfFormats(connector, options)] : [];
}
