import { BadRecord } from "../../formats/format";
import { wholeMatcher } from "../../formats/pattern";
import type { ReadRequest } from "../../runtime/io";
import type { RowHandler } from "../../runtime/operator";
import { type LogicalType, notNull, STRING, timestampLtz } from "../../types/logical-type";
import {
  DELETE,
  INSERT,
  OPS,
  RETRACT,
  type RowKind,
  UPDATE_AFTER,
  UPDATE_BEFORE,
  UPSERT,
  type Value,
} from "../../types/value";
import type { Connector, ConnectorTable, OptionSpec } from "../connector";
import type { PostgresChange, PostgresClient, PostgresTable, TextRow } from "../host";
import { STAND_IN_OPTIONS } from "../stand-in/options";
import { askedStandIn } from "../stand-in/source";
import { feedReader, IN_SESSION, missingTable, withClient } from "./connection";
import { folded, qualifiedName } from "./sql";
import { columnParser } from "./text-values";

const TUNING =
  "debezium.* scan.incremental.* scan.snapshot.fetch.size scan.lsn-commit.checkpoints-num-delay scan.read-changelog-as-append-only.enabled " +
  "scan.newly-added-table.enabled chunk-key.* chunk-meta.group.size connect.timeout connect.max-retries connection.pool.size " +
  "heartbeat.interval.ms server-time-zone decoding.plugin.name";

const OPTIONS: readonly OptionSpec[] = [
  { key: "hostname", type: "text", required: true, summary: "The database server." },
  { key: "port", type: "integer", default: "5432", summary: "Its port." },
  { key: "username", type: "text", required: true, summary: "Who to connect as." },
  {
    key: "password",
    type: "text",
    required: true,
    summary: "The password; write ${NAME} to take it from the environment.",
  },
  { key: "database-name", type: "text", required: true, summary: "The database." },
  { key: "schema-name", type: "text", required: true, summary: "The schema, or a regular expression for several." },
  { key: "table-name", type: "text", required: true, summary: "The table, or a regular expression for several." },
  {
    key: "slot.name",
    type: "text",
    default: "flink",
    summary: "The replication slot. Each running job needs its own.",
  },
  {
    key: "changelog-mode",
    type: ["all", "upsert"],
    default: "all",
    summary: "'all' needs REPLICA IDENTITY FULL on the table; 'upsert' needs a primary key.",
  },
  {
    key: "scan.startup.mode",
    type: ["initial", "latest-offset", "snapshot"],
    default: "initial",
    summary: "The rows that are there and then their changes, only the changes, or only the rows.",
  },
  ...TUNING.split(" ").map((key): OptionSpec => ({ key, type: "text", summary: "It matters only on a cluster." })),
  ...STAND_IN_OPTIONS,
];

type ChangeField = (change: PostgresChange, kind: RowKind, database: string) => Value;

const METADATA: Readonly<Record<string, readonly [LogicalType, ChangeField]>> = {
  table_name: [notNull(STRING), (change) => change.table.name],
  schema_name: [notNull(STRING), (change) => change.table.schema],
  database_name: [notNull(STRING), (_change, _kind, database) => database],
  op_ts: [notNull(timestampLtz(3)), (change) => change.committed],
  row_kind: [notNull(STRING), (_, kind) => OPS[kind]],
};

const ALL_TABLES = `SELECT table_schema, table_name FROM information_schema.tables
  WHERE table_type = 'BASE TABLE' AND table_schema NOT IN ('pg_catalog', 'information_schema', 'weir') ORDER BY 1, 2`;

async function matchingTables(table: ConnectorTable, client: PostgresClient): Promise<PostgresTable[]> {
  const { options } = table;
  const [isSchema, isTable] = [wholeMatcher(options, "schema-name"), wholeMatcher(options, "table-name")];
  const all = (await client.query({ sql: ALL_TABLES, parameters: [] })).map(([schema, name]) => ({
    schema: schema ?? "",
    name: name ?? "",
  }));
  const tables = all.filter(({ schema, name }) => isSchema(schema) && isTable(name));
  if (tables.length > 0) return tables;
  throw missingTable(table, qualifiedName({ schema: options.text("schema-name"), name: options.text("table-name") }));
}

function changeReader(
  { options, definition }: ConnectorTable,
  { columns }: ReadRequest,
): (change: PostgresChange, emit: RowHandler) => void {
  const upsert = options.choice("changelog-mode") === "upsert";
  const database = options.text("database-name");
  const parsers = columns.map((column) => (column.kind === "physical" ? columnParser(column) : undefined));
  const key = definition.primaryKey?.columns ?? [];

  function textOf({ columns: names, table }: PostgresChange, row: TextRow, name: string): string | null {
    const place = names.includes(name) ? names.indexOf(name) : names.indexOf(folded(name));
    if (place < 0) throw new BadRecord(`The table ${table.name} has no column ${name}.`, `It has ${names.join(", ")}.`);
    return row[place];
  }

  function send(change: PostgresChange, kind: RowKind, row: TextRow | undefined, emit: RowHandler): void {
    if (row === undefined) {
      const hint = `Run ALTER TABLE ${qualifiedName(change.table)} REPLICA IDENTITY FULL, or set 'changelog-mode' = 'upsert'.`;
      throw new BadRecord("Postgres sent an update or delete without the old row.", hint);
    }
    const valueOf = (name: string, i: number): Value => {
      const parse = parsers[i];
      return parse ? parse(textOf(change, row, name)) : METADATA[name][1](change, kind, database);
    };
    emit(
      kind,
      columns.map(({ name }, i) => valueOf(name, i)),
    );
  }

  return (change, emit) => {
    const { op, before, after } = change;
    if (op === "delete") return send(change, DELETE, before, emit);
    if (op !== "update") return send(change, INSERT, after, emit);
    if (!upsert) send(change, UPDATE_BEFORE, before, emit);
    else if (before && after && key.some((name) => textOf(change, before, name) !== textOf(change, after, name))) {
      send(change, DELETE, before, emit);
    }
    send(change, UPDATE_AFTER, after, emit);
  };
}

export const postgresCdc: Connector = {
  name: "postgres-cdc",
  summary: "The rows of a Postgres table, and then every change to them.",
  options: OPTIONS,

  source(table) {
    const { options, definition, surroundings } = table;
    const upsert = options.choice("changelog-mode") === "upsert";
    if (upsert && !definition.primaryKey)
      throw options.error("changelog-mode", "The upsert changelog mode needs a primary key.");
    const mode = options.choice("scan.startup.mode");
    const name = options.text("table-name");
    const traits = {
      changelog: upsert ? UPSERT : RETRACT,
      bounded: mode === "snapshot",
      metadata: new Map(Object.entries(METADATA).map(([key, [type]]) => [key, type])),
      partitionedWatermarks: true,
      standIn: surroundings.host.postgres ? undefined : IN_SESSION,
    };
    const url = `jdbc:postgresql://${options.text("hostname")}:${options.text("port")}/${options.text("database-name")}`;
    return (
      (traits.standIn === undefined ? undefined : askedStandIn(table, `the table ${name}`, traits)) ?? {
        traits,
        open: (request, context) =>
          withClient(table, url, context, async (client) => {
            const emit = changeReader(table, request);
            const feed = await client.capture({
              tables: await matchingTables(table, client),
              slot: options.text("slot.name"),
              snapshot: mode !== "latest-offset",
              changes: mode !== "snapshot",
              oldRows: !upsert,
            });
            const waiting = `The table ${name} ${mode === "latest-offset" ? "has not changed since the job started" : "has no rows yet"}.`;
            return feedReader(
              {
                table,
                client,
                feed,
                label: `${name} change`,
                waiting,
                dueAt: (change) => change.due ?? -Infinity,
                emit,
              },
              context,
            );
          }),
      }
    );
  },
};
