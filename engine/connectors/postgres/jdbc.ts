import type { ReadRequest } from "../../runtime/io";
import { APPEND, INSERT, isAppendOnly, type Row, UPSERT } from "../../types/value";
import { type Connector, type ConnectorTable, type Options, type OptionSpec, SINK_PARALLELISM } from "../connector";
import type { PostgresClient, TextRow } from "../host";
import { indexedLookup } from "../row-index";
import { STAND_IN_OPTIONS } from "../stand-in/options";
import { askedStandIn } from "../stand-in/source";
import { feedReader, IN_SESSION, missingTable, withClient } from "./connection";
import { jdbcWriter } from "./jdbc-writer";
import { columnName, createTable, tableName } from "./sql";
import { columnParser } from "./text-values";

const ON_CLUSTER = "It matters only on a cluster.";
const PARTITION_KEYS = ["column", "num", "lower-bound", "upper-bound"].map((key) => `scan.partition.${key}`);

const OPTIONS: readonly OptionSpec[] = [
  { key: "url", type: "text", required: true, summary: "The database, as jdbc:postgresql://host:5432/name." },
  { key: "table-name", type: "text", required: true, summary: "The table, with or without its schema." },
  { key: "username", type: "text", summary: "Who to connect as." },
  { key: "password", type: "text", summary: "The password; write ${NAME} to take it from the environment." },
  { key: "driver", type: "text", summary: `The class of the JDBC driver. ${ON_CLUSTER}` },
  { key: "compatible-mode", type: "text", summary: `The dialect of an OceanBase database. ${ON_CLUSTER}` },
  { key: "connection.max-retry-timeout", type: "duration", summary: `The wait between attempts. ${ON_CLUSTER}` },
  { key: "scan.partition.column", type: "text", summary: "A number column by which a cluster splits the scan." },
  { key: "scan.partition.num", type: "integer", summary: `The number of splits. ${ON_CLUSTER}` },
  { key: "scan.partition.lower-bound", type: "integer", summary: "The least value of that column that is read." },
  { key: "scan.partition.upper-bound", type: "integer", summary: "The greatest value of that column that is read." },
  { key: "scan.fetch-size", type: "integer", summary: `Rows for each round trip. ${ON_CLUSTER}` },
  { key: "scan.auto-commit", type: "boolean", summary: `The driver's auto-commit flag. ${ON_CLUSTER}` },
  {
    key: "filter.handling.policy",
    type: ["always", "never"],
    summary: `Whether filters go to the database. ${ON_CLUSTER}`,
  },
  { key: "lookup.cache", type: ["NONE", "PARTIAL"], summary: `Whether looked-up rows are cached. ${ON_CLUSTER}` },
  {
    key: "lookup.partial-cache.max-rows",
    type: "integer",
    formerly: ["lookup.cache.max-rows"],
    summary: `The size of the cache. ${ON_CLUSTER}`,
  },
  {
    key: "lookup.partial-cache.expire-after-write",
    type: "duration",
    default: "1 s",
    formerly: ["lookup.cache.ttl"],
    summary: "How old a looked-up row of a real database may be.",
  },
  {
    key: "lookup.partial-cache.expire-after-access",
    type: "duration",
    summary: `The life of an unused row. ${ON_CLUSTER}`,
  },
  {
    key: "lookup.partial-cache.cache-missing-key",
    type: "boolean",
    formerly: ["lookup.cache.caching-missing-key"],
    summary: `Whether a miss is cached. ${ON_CLUSTER}`,
  },
  { key: "lookup.max-retries", type: "integer", summary: `Attempts after a failed lookup. ${ON_CLUSTER}` },
  {
    key: "sink.buffer-flush.max-rows",
    type: "integer",
    default: "100",
    summary: "Writes once this many changes wait.",
  },
  {
    key: "sink.buffer-flush.interval",
    type: "duration",
    default: "1 s",
    summary: "Writes once a change has waited this long.",
  },
  { key: "sink.max-retries", type: "integer", summary: `Attempts after a failed write. ${ON_CLUSTER}` },
  SINK_PARALLELISM,
  ...STAND_IN_OPTIONS,
];

function isEmptyRange(options: Options): boolean {
  const [lower, upper] = ["lower", "upper"].map((end) => Number(options.text(`scan.partition.${end}-bound`)));
  return lower > upper;
}

/** Gives the label of the stand-in, if the database is one. */
function check({ options, surroundings, fields, warn }: ConnectorTable): string | undefined {
  const url = options.text("url");
  if (!/^(jdbc:|\$\{)/.test(url))
    throw options.error("url", "The option 'url' must start with jdbc:.", "Write jdbc:postgresql://host:5432/name.");
  if (options.has("username") !== options.has("password")) {
    throw options.error("username", "'username' and 'password' must be set together.");
  }
  if (PARTITION_KEYS.some((key) => options.has(key))) PARTITION_KEYS.forEach((key) => options.text(key));
  if (options.has("scan.partition.column") && isEmptyRange(options)) {
    warn({
      message:
        "'scan.partition.lower-bound' is above 'scan.partition.upper-bound', so no row is read. A cluster refuses that.",
    });
  }
  tableName(options);
  fields.forEach(columnParser);
  if (!surroundings.host.postgres) return IN_SESSION;
  if (/^jdbc:(?!postgresql:)/.test(url))
    throw options.error("url", "Of real databases, Weir connects only to Postgres.");
  return undefined;
}

async function exists(client: PostgresClient, table: string): Promise<boolean> {
  const [[found]] = await client.query({ sql: "SELECT to_regclass($1)", parameters: [table] });
  return found !== null;
}

/** The query for the requested columns, once the table is known to exist, and the reader of its rows. */
async function selection(
  table: ConnectorTable,
  client: PostgresClient,
  { columns }: ReadRequest,
): Promise<[string, (row: TextRow) => Row]> {
  const name = tableName(table.options);
  if (!(await exists(client, name))) throw missingTable(table, name);
  const parsers = columns.map(columnParser);
  const list = columns.map((column) => columnName(column.name)).join(", ") || "1";
  return [`SELECT ${list} FROM ${name}`, (row) => parsers.map((parse, i) => parse(row[i]))];
}

function bounds({ options }: ConnectorTable): string {
  if (!options.has("scan.partition.column")) return "";
  const [lower, upper] = [options.integer("scan.partition.lower-bound"), options.integer("scan.partition.upper-bound")];
  return ` WHERE ${columnName(options.text("scan.partition.column"))} BETWEEN ${lower} AND ${upper}`;
}

export const jdbc: Connector = {
  name: "jdbc",
  summary: "A Postgres table: scanned once, looked up by key, or written to with upserts.",
  options: OPTIONS,

  source(table) {
    const { options } = table;
    const traits = { changelog: APPEND, bounded: true, metadata: new Map(), lookup: true, standIn: check(table) };
    const [url, name] = [options.text("url"), options.text("table-name")];
    return (
      (traits.standIn === undefined ? undefined : askedStandIn(table, `the table ${name}`, traits)) ?? {
        traits,
        open: (request, context) =>
          withClient(table, url, context, async (client) => {
            const [sql, rowOf] = await selection(table, client, request);
            const feed = await client.scan(sql + bounds(table));
            const waiting = `The table ${name} has no rows. A jdbc table is read once; postgres-cdc follows its changes.`;
            return feedReader(
              {
                table,
                client,
                feed,
                label: `${name} row`,
                waiting,
                dueAt: () => -Infinity,
                emit: (row, emit) => emit(INSERT, rowOf(row)),
              },
              context,
            );
          }),
        openLookup: (request, key, context) =>
          withClient(table, url, context, async (client) => {
            const [sql, rowOf] = await selection(table, client, request);
            const current = await client.watch(sql, options.duration("lookup.partial-cache.expire-after-write"));
            return { ...indexedLookup(current, (rows) => rows.map(rowOf), key), close: () => client.close() };
          }),
      }
    );
  },

  sink(table) {
    const { options, definition, fields } = table;
    const standIn = check(table);
    return {
      traits: {
        accepts(offered) {
          if (definition.primaryKey || isAppendOnly(offered)) return UPSERT;
          const message = `The query updates its rows, so the jdbc table ${definition.path.name} needs a primary key.`;
          throw options.error(
            "connector",
            message,
            "Add PRIMARY KEY (column) NOT ENFORCED, with the key of the database's table.",
          );
        },
        metadata: new Map(),
        standIn,
      },
      open: (request, context) =>
        withClient(table, options.text("url"), context, async (client) => {
          const name = tableName(options);
          if (!(await exists(client, name))) {
            if (standIn === undefined) throw missingTable(table, name);
            const schema = name.includes('"."')
              ? [`CREATE SCHEMA IF NOT EXISTS ${name.slice(0, name.indexOf('"."') + 1)}`]
              : [];
            const statements = [...schema, createTable(name, fields, definition.primaryKey?.columns)];
            await client.write(statements.map((sql) => ({ sql, parameters: [] })));
            context.warn({
              message: `Weir made the table ${name} in the session's Postgres. A real database must have it already.`,
            });
          }
          return jdbcWriter(table, client, request, context);
        }),
    };
  },
};
