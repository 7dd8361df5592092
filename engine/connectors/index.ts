import type { TableDefinition } from "../catalog/table";
import type { TableInspector } from "../catalog/table-traits";
import type { TableIo } from "../runtime/io";
import type { StateStore } from "../runtime/state/store";
import { SqlError, type Warn } from "../sql/error";
import type { Connector, ConnectorTable, Sink, Source } from "./connector";
import { withDisorder } from "./disorder";
import type { SessionFile, SessionFiles } from "./filesystem/session-files";
import type { Host } from "./host";
import type { Topics } from "./kafka/topics";
import { withoutDescriptors } from "./old-spellings";
import type { PostgresResult } from "./postgres/cell-results";
import { connectorOf } from "./registry";
import { Surroundings } from "./surroundings";
import { checkedOptions } from "./table-options";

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

export interface Connectors extends TableInspector, TableIo {
  readonly files: Pick<SessionFiles, "set" | "remove" | "read"> & { list(): SessionFile[] };
  readonly topics: Pick<Topics, "list" | "browse" | "produceLines">;
  /** Runs the statements of a Postgres cell on the session's own Postgres. */
  runPostgres(script: string, onProgress?: (text: string) => void): Promise<PostgresResult[]>;
  close(): Promise<void>;
}

/** A table's warnings are given when its statement is planned, and not again by the job. */
const ALREADY_SAID: Warn = () => undefined;

export function createConnectors({
  host = {},
  files = {},
  state,
  now,
  wake,
  extra = [],
}: ConnectorsOptions): Connectors {
  const surroundings = new Surroundings(host, state, now, wake);
  for (const [name, content] of Object.entries(files)) surroundings.files.set(name, content);

  function resolve(definition: TableDefinition, warn: Warn): [Connector, ConnectorTable] {
    const written = withoutDescriptors(definition.options, warn);
    const connector = connectorOf(definition.path.name, written, extra);
    const fields = definition.columns.filter((column) => column.kind === "physical");
    return [connector, { definition, fields, options: checkedOptions(connector, written, warn), surroundings, warn }];
  }

  function source(definition: TableDefinition, warn: Warn): Source {
    const [connector, table] = resolve(definition, warn);
    if (!connector.source) throw new SqlError(`A '${connector.name}' table cannot be read.`);
    const found = withDisorder(connector.source(table), table);
    const unheeded = [...definition.options.keys()].find((key) => key.startsWith("scan.watermark."));
    if (unheeded !== undefined && !found.traits.partitionedWatermarks) {
      warn({
        message: `'${unheeded}' has no effect on a ${connector.name} table, here or on a cluster.`,
        hint: "It needs a source that makes its own watermarks, as Kafka does. The settings 'pipeline.auto-watermark-interval' and 'table.exec.source.idle-timeout' work for any.",
      });
    }
    return found;
  }

  function sink(definition: TableDefinition, warn: Warn): Sink {
    const [connector, table] = resolve(definition, warn);
    if (!connector.sink) throw new SqlError(`A '${connector.name}' table cannot be written to.`);
    return connector.sink(table);
  }

  return {
    files: {
      set: (name, content) => surroundings.files.set(name, content),
      remove: (name) => surroundings.files.remove(name),
      read: (name, most) => surroundings.files.read(name, most),
      list: () => surroundings.files.all(),
    },
    topics: surroundings.topics,
    runPostgres: (script, onProgress) => surroundings.database.run(script, onProgress),
    source: (table, warn) => source(table, warn).traits,
    sink: (table, warn) => sink(table, warn).traits,
    openReader: async (request, context) => source(request.table, ALREADY_SAID).open(request, context),
    openWriter: async (request, context) => sink(request.table, ALREADY_SAID).open(request, context),
    async openLookup(request, key, context) {
      const lookup = await source(request.table, ALREADY_SAID).openLookup?.(request, key, context);
      if (!lookup) throw new SqlError(`The table ${request.table.path.name} cannot be looked up by key.`);
      return lookup;
    },
    close: () => surroundings.database.close(),
  };
}
