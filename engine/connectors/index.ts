import type { TableDefinition } from "../catalog/table";
import type { TableInspector } from "../catalog/table-traits";
import { Options } from "../formats/options";
import type { TableIo } from "../runtime/io";
import type { StateStore } from "../runtime/state/store";
import { SqlError, type Warn } from "../sql/error";
import type { Connector, ConnectorTable, Sink, Source } from "./connector";
import type { Host } from "./host";

export interface ConnectorsOptions {
  readonly host?: Host;
  /** The session's own files, by path. */
  readonly files?: Readonly<Record<string, string | Uint8Array>>;
  /** Holds topics, written files and the contents of stand-ins, so that a snapshot of the session holds them. */
  readonly state: StateStore;
  now(): number;
  /** Tells the scheduler that something has changed outside it. */
  wake(): void;
  /** Connectors besides the built-in ones. */
  readonly extra?: readonly Connector[];
}

export type Connectors = TableInspector & TableIo & { close(): Promise<void> };

export function createConnectors({ host = {}, extra = [] }: ConnectorsOptions): Connectors {
  function resolve(definition: TableDefinition, warn: Warn): [Connector, ConnectorTable] {
    const name = definition.options.get("connector");
    const connector = extra.find((candidate) => candidate.name === name);
    if (!connector) throw new SqlError(`There is no connector '${name}'.`);
    const fields = definition.columns.filter((column) => column.kind === "physical");
    const options = new Options(definition.options, connector.options);
    options.check();
    return [connector, { definition, fields, options, surroundings: { host }, warn }];
  }

  function source(definition: TableDefinition, warn: Warn): Source {
    const [connector, table] = resolve(definition, warn);
    if (!connector.source) throw new SqlError(`A '${connector.name}' table cannot be read.`);
    return connector.source(table);
  }

  function sink(definition: TableDefinition, warn: Warn): Sink {
    const [connector, table] = resolve(definition, warn);
    if (!connector.sink) throw new SqlError(`A '${connector.name}' table cannot be written to.`);
    return connector.sink(table);
  }

  return {
    source: (table, warn) => source(table, warn).traits,
    sink: (table, warn) => sink(table, warn).traits,
    openReader: async (request, context) => source(request.table, context.warn).open(request, context),
    openWriter: async (request, context) => sink(request.table, context.warn).open(request, context),
    async openLookup(request, key, context) {
      const lookup = await source(request.table, context.warn).openLookup?.(request, key, context);
      if (!lookup) throw new SqlError(`The table ${request.table.path.name} cannot be looked up by key.`);
      return lookup;
    },
    close: async () => {},
  };
}
