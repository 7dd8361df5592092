import { BadRecord } from "../../formats/format";
import { wholeMatcher } from "../../formats/pattern";
import type { ReadRequest } from "../../runtime/io";
import type { RowHandler } from "../../runtime/operator";
import { type LogicalType, notNull, STRING, timestampLtz } from "../../types/logical-type";
import {
  APPEND,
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
import type { Connector, ConnectorTable } from "../connector";
import type { PostgresChange, PostgresClient, PostgresTable, TextRow } from "../host";
import { askedStandIn } from "../stand-in/source";
import { APPEND_ONLY, CDC_OPTIONS, phasesOf, warnOfDifferences } from "./cdc-options";
import { feedReader, IN_SESSION, missingTable, withClient } from "./connection";
import { folded, qualifiedName } from "./sql";
import { columnParser } from "./text-values";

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
  const appendOnly = options.boolean(APPEND_ONLY);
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
      appendOnly ? INSERT : kind,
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
  options: CDC_OPTIONS,

  source(table) {
    const { options, definition, surroundings } = table;
    const upsert = options.choice("changelog-mode") === "upsert";
    if (upsert && !definition.primaryKey)
      throw options.error("changelog-mode", "The upsert changelog mode needs a primary key.");
    warnOfDifferences(table);
    const { snapshot, changes } = phasesOf(table);
    const name = options.text("table-name");
    const traits = {
      changelog: options.boolean(APPEND_ONLY) ? APPEND : upsert ? UPSERT : RETRACT,
      bounded: !changes,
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
              snapshot,
              changes,
              oldRows: !upsert,
            });
            const waiting = `The table ${name} ${snapshot ? "has no rows yet" : "has not changed since the job started"}.`;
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
