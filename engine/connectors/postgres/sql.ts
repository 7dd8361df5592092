import type { LogicalType, RowField } from "../../types/logical-type";
import { MAX_LENGTH } from "../../types/logical-type";
import type { Options } from "../connector";
import type { PostgresStatement, PostgresTable, TextRow } from "../host";

const PLAIN_NAME = /^[a-z_][\w$]*$/i;
const NAME_PART = String.raw`"(?:[^"]|"")+"|[^".]+`;
const MOST_PARAMETERS = 30_000;

export function quoteName(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

/** Flink puts no quotes around names, so Postgres takes them in lower case. */
export function folded(name: string): string {
  return PLAIN_NAME.test(name) ? name.toLowerCase() : name;
}

export function columnName(name: string): string {
  return quoteName(folded(name));
}

export function qualifiedName({ schema, name }: PostgresTable): string {
  return `${quoteName(schema)}.${quoteName(name)}`;
}

/** The `table-name` option, safely quoted: a name, or a schema and a name. */
export function tableName(options: Options): string {
  const parts = new RegExp(`^(?:(${NAME_PART})\\.)?(${NAME_PART})$`).exec(options.text("table-name"))?.slice(1);
  if (!parts) throw options.invalid("table-name", "must be a table's name, with or without its schema");
  return parts
    .flatMap((part?: string) => (part === undefined ? [] : part.startsWith('"') ? part : columnName(part)))
    .join(".");
}

const TYPE_NAMES: Partial<Record<LogicalType["kind"], string>> = {
  TINYINT: "smallint",
  INT: "integer",
  FLOAT: "real",
  DOUBLE: "double precision",
  BINARY: "bytea",
  VARBINARY: "bytea",
  TIMESTAMP_LTZ: "timestamptz",
};

function typeName(type: LogicalType): string {
  if (type.kind === "ARRAY") return `${typeName(type.element)}[]`;
  if (type.kind === "DECIMAL") return `numeric(${type.precision}, ${type.scale})`;
  if (type.kind === "CHAR" || type.kind === "VARCHAR")
    return type.length === MAX_LENGTH ? "text" : `varchar(${type.length})`;
  return TYPE_NAMES[type.kind] ?? type.kind.toLowerCase();
}

/** The Postgres table that would hold these columns. */
export function createTable(table: string, fields: readonly RowField[], key: readonly string[] = []): string {
  const lines = fields.map(({ name, type }) => `${columnName(name)} ${typeName(type)}`);
  if (key.length > 0) lines.push(`PRIMARY KEY (${key.map(columnName).join(", ")})`);
  return `CREATE TABLE ${table} (${lines.join(", ")})`;
}

/** Statements that insert the rows or, given a key, insert or replace them. */
export function insertStatements(
  table: string,
  columns: readonly string[],
  key: readonly string[],
  rows: readonly TextRow[],
): PostgresStatement[] {
  const names = columns.map(columnName);
  const updates = names.map((name) => `${name} = EXCLUDED.${name}`).join(", ");
  const conflict = key.length === 0 ? "" : ` ON CONFLICT (${key.map(columnName).join(", ")}) DO UPDATE SET ${updates}`;
  const size = Math.floor(MOST_PARAMETERS / names.length);
  const statements: PostgresStatement[] = [];
  for (let start = 0; start < rows.length; start += size) {
    const batch = rows.slice(start, start + size);
    const tuples = batch.map((_, row) => `(${names.map((_name, i) => `$${row * names.length + i + 1}`).join(", ")})`);
    statements.push({
      sql: `INSERT INTO ${table} (${names.join(", ")}) VALUES ${tuples.join(", ")}${conflict}`,
      parameters: batch.flat(),
    });
  }
  return statements;
}

export function deleteStatement(table: string, key: readonly string[], values: TextRow): PostgresStatement {
  const condition = key.map((name, i) => `${columnName(name)} = $${i + 1}`).join(" AND ");
  return { sql: `DELETE FROM ${table} WHERE ${condition}`, parameters: values };
}
