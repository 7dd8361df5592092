import { isJsonArray, isJsonObject, type Json, JsonNumber, type JsonObject } from "../../functions/json/tree";
import { arrayOf, INT, type LogicalType, mapOf, STRING, timestamp, timestampLtz } from "../../types/logical-type";
import { truncateTimestamp } from "../../types/timestamp";
import { DELETE, INSERT, type Timestamp, UPDATE_AFTER, UPDATE_BEFORE } from "../../types/value";
import { BadRecord, type Format, setting } from "../format";
import type { Options } from "../options";
import { wholeMatcher } from "../pattern";
import { scalarParser } from "../text/scalars";
import { changelogFormat, type EnvelopeField, type JsonChange } from "./changelog";
import { compactJson } from "./text";

type Finder = (message: JsonObject, options: Options) => Json | undefined;

function member(json: Json | undefined, name: string): Json | undefined {
  return isJsonObject(json) ? json.get(name) : undefined;
}

function at(name: string): Finder {
  return (message) => message.get(name);
}

function field(type: LogicalType, find: Finder): EnvelopeField {
  return { type, read: (message, convert, options) => convert(find(message, options)) };
}

function epochField(find: Finder, unit = 1): EnvelopeField {
  return {
    type: timestampLtz(3),
    read(message, _, options) {
      const json = find(message, options);
      const millis = Math.trunc(Number(json instanceof JsonNumber ? json.text : (json ?? NaN)) * unit);
      return Number.isSafeInteger(millis) ? millis : null;
    },
  };
}

function unknownOperation(name: string, found: Json | undefined, options: Options, hint?: string): BadRecord {
  const message =
    found === undefined || found === null
      ? `The message has no "${name}" to say what kind of change it is.`
      : `The message's "${name}" is ${compactJson(found)}, which is no insert, update or delete.`;
  return new BadRecord(message, hint ?? `${setting(options, "ignore-parse-errors", "true")} skips such messages.`);
}

function oldRow(message: JsonObject): Json {
  const before = message.get("before") ?? null;
  if (before !== null) return before;
  const hint = "On Postgres, run ALTER TABLE ... REPLICA IDENTITY FULL, so that the old row is sent.";
  throw new BadRecord('The message is an update or a delete, but its "before" is null.', hint);
}

/** The changes of a message that has a "before" and an "after". */
function beforeAndAfter(message: JsonObject, operation: "insert" | "update" | "delete"): JsonChange[] {
  if (operation === "insert") return [[INSERT, message.get("after")]];
  if (operation === "delete") return [[DELETE, oldRow(message)]];
  return [
    [UPDATE_BEFORE, oldRow(message)],
    [UPDATE_AFTER, message.get("after")],
  ];
}

function wrapBeforeAndAfter(row: string, retraction: boolean, dropsNulls: boolean, operation: string): string {
  const members = retraction ? [`"before":${row}`, '"after":null'] : ['"before":null', `"after":${row}`];
  return `{${dropsNulls ? members[retraction ? 0 : 1] : members.join()},${operation}}`;
}

/** An update whose old row lists only the fields that changed. */
function patched(row: Json | undefined, old: Json | undefined): JsonChange[] {
  const before = isJsonObject(row) && isJsonObject(old) ? new Map([...row, ...old]) : undefined;
  return [
    [UPDATE_BEFORE, before],
    [UPDATE_AFTER, row],
  ];
}

const DEBEZIUM_OPERATIONS = new Map<Json | undefined, "insert" | "update" | "delete">([
  ["c", "insert"],
  ["r", "insert"],
  ["u", "update"],
  ["d", "delete"],
]);

const payload: Finder = (message, options) => (options.boolean("schema-include") ? message.get("payload") : message);
const origin: Finder = (message, options) => member(payload(message, options), "source");

function originField(name: string): Finder {
  return (message, options) => member(origin(message, options), name);
}

export const debeziumJson: Format = changelogFormat({
  name: "debezium-json",
  summary: "Changes as Debezium writes them, with the row before and after.",
  options: [
    { key: "schema-include", type: "boolean", default: "false", summary: "Each message has a schema and a payload." },
  ],
  metadata: {
    schema: field(STRING, at("schema")),
    "ingestion-timestamp": epochField((message, options) => member(payload(message, options), "ts_ms")),
    "source.timestamp": epochField(originField("ts_ms")),
    "source.database": field(STRING, originField("db")),
    "source.schema": field(STRING, originField("schema")),
    "source.table": field(STRING, originField("table")),
    "source.properties": field(mapOf(STRING, STRING), origin),
  },
  check(options, direction) {
    if (direction === "write" && options.boolean("schema-include")) {
      throw options.error("schema-include", "Debezium messages can be read with a schema, but not written with one.");
    }
  },
  opener(options) {
    const wrapped = options.boolean("schema-include");
    return (message) => {
      const change = wrapped ? message.get("payload") : message;
      const operation = DEBEZIUM_OPERATIONS.get(member(change, "op"));
      if (operation !== undefined) return beforeAndAfter(change as JsonObject, operation);
      const misjudged = message.has(wrapped ? "op" : "payload");
      const hint = misjudged
        ? `It would be read with ${setting(options, "schema-include", String(!wrapped))}.`
        : undefined;
      throw unknownOperation("op", member(change, "op"), options, hint);
    };
  },
  wrap: (row, retraction, dropsNulls) =>
    wrapBeforeAndAfter(row, retraction, dropsNulls, `"op":"${retraction ? "d" : "c"}"`),
});

export const canalJson: Format = changelogFormat({
  name: "canal-json",
  summary: "Changes as Canal writes them from a MySQL binlog.",
  options: [
    { key: "database.include", type: "text", summary: "Keeps only the databases whose whole name matches." },
    { key: "table.include", type: "text", summary: "Keeps only the tables whose whole name matches." },
  ],
  metadata: {
    database: field(STRING, at("database")),
    table: field(STRING, at("table")),
    "sql-type": field(mapOf(STRING, INT), at("sqlType")),
    "pk-names": field(arrayOf(STRING), at("pkNames")),
    "ingestion-timestamp": epochField(at("ts")),
    "event-timestamp": epochField(at("es")),
  },
  opener(options) {
    const filters = ["database", "table"]
      .filter((name) => options.has(`${name}.include`))
      .map((name) => ({ name, matches: wholeMatcher(options, `${name}.include`) }));
    return (message) => {
      if (!filters.every(({ name, matches }) => matches(String(message.get(name) ?? "")))) return [];
      const [type, data, old] = [message.get("type"), message.get("data"), message.get("old")];
      const rows = isJsonArray(data) ? data : [undefined];
      if (type === "INSERT" || type === "DELETE") return rows.map((row) => [type === "INSERT" ? INSERT : DELETE, row]);
      if (type === "UPDATE") return rows.flatMap((row, i) => patched(row, isJsonArray(old) ? old[i] : undefined));
      if (type === "CREATE") return [];
      throw unknownOperation("type", type, options);
    };
  },
  wrap: (row, retraction) => `{"data":[${row}],"type":"${retraction ? "DELETE" : "INSERT"}"}`,
});

export const maxwellJson: Format = changelogFormat({
  name: "maxwell-json",
  summary: "Changes as Maxwell writes them from a MySQL binlog.",
  options: [],
  metadata: {
    database: field(STRING, at("database")),
    table: field(STRING, at("table")),
    "primary-key-columns": field(arrayOf(STRING), at("primary_key_columns")),
    "ingestion-timestamp": epochField(at("ts"), 1000),
  },
  opener: (options) => (message) => {
    const [type, row] = [message.get("type"), message.get("data")];
    if (type === "insert" || type === "delete") return [[type === "insert" ? INSERT : DELETE, row]];
    if (type === "update") return patched(row, message.get("old"));
    throw unknownOperation("type", type, options);
  },
  wrap: (row, retraction) => `{"data":${row},"type":"${retraction ? "delete" : "insert"}"}`,
});

const OGG_OPERATIONS = new Map<Json | undefined, "insert" | "update" | "delete">([
  ["I", "insert"],
  ["U", "update"],
  ["D", "delete"],
]);

function oggTime(name: string): EnvelopeField {
  const parse = scalarParser(timestamp(9), "SQL");
  return {
    type: timestampLtz(6),
    read(message) {
      const time = parse?.(String(message.get(name)).replace("T", " ")) as Timestamp | undefined;
      return time === undefined ? null : truncateTimestamp(time, 6);
    },
  };
}

export const oggJson: Format = changelogFormat({
  name: "ogg-json",
  summary: "Changes as Oracle GoldenGate writes them.",
  options: [],
  metadata: {
    table: field(STRING, at("table")),
    "primary-keys": field(arrayOf(STRING), at("primary_keys")),
    "ingestion-timestamp": oggTime("current_ts"),
    "event-timestamp": oggTime("op_ts"),
  },
  opener: (options) => (message) => {
    const operation = OGG_OPERATIONS.get(message.get("op_type"));
    if (operation === undefined) throw unknownOperation("op_type", message.get("op_type"), options);
    return beforeAndAfter(message, operation);
  },
  wrap: (row, retraction, dropsNulls) =>
    wrapBeforeAndAfter(row, retraction, dropsNulls, `"op_type":"${retraction ? "D" : "I"}"`),
});
