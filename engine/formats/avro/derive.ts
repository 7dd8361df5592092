import { SqlError } from "../../sql/error";
import { INT, type LogicalType, type RowField } from "../../types/logical-type";
import { typeText } from "../../types/text";

const NAMESPACE = "org.apache.flink.avro.generated";
const NAME = /^[\p{L}_][\p{L}\p{N}_]*$/u;

const SIMPLE: Partial<Record<LogicalType["kind"], unknown>> = {
  NULL: "null",
  BOOLEAN: "boolean",
  TINYINT: "int",
  SMALLINT: "int",
  INT: "int",
  BIGINT: "long",
  FLOAT: "float",
  DOUBLE: "double",
  CHAR: "string",
  VARCHAR: "string",
  BINARY: "bytes",
  VARBINARY: "bytes",
  DATE: { type: "int", logicalType: "date" },
  TIME: { type: "int", logicalType: "time-millis" },
};

/**
 * The Avro schema that Flink derives from a table's columns, as JSON text. Under the `legacy` mapping a TIMESTAMP is
 * stored as an instant, and a TIMESTAMP_LTZ not at all; `legacyOption` turns that off, in the formats that have one.
 */
export function deriveSchema(fields: readonly RowField[], legacy: boolean, legacyOption?: string): string {
  function refuse(column: string, type: LogicalType, hint?: string): never {
    throw new SqlError(`Avro cannot hold the column ${column}, which is ${typeText({ ...type, nullable: true })}.`, {
      hint,
    });
  }

  function timestamp(type: LogicalType & { precision: number }, column: string): unknown {
    const local = type.kind === "TIMESTAMP";
    if (type.precision > (legacy ? 3 : 6) || (legacy && !local)) {
      const other = legacyOption !== undefined && type.precision <= 6 ? `, or set '${legacyOption}' = 'false'` : "";
      refuse(column, type, `Declare it TIMESTAMP(3)${other}.`);
    }
    const unit = type.precision > 3 ? "micros" : "millis";
    return { type: "long", logicalType: `${local && !legacy ? "local-" : ""}timestamp-${unit}` };
  }

  function record(members: readonly RowField[], name: string, path: string): unknown {
    const declared = members.map((field) => {
      if (!NAME.test(field.name)) {
        throw new SqlError(`Avro cannot have a field called "${field.name}".`, {
          hint: "A name has letters, digits and _ only.",
        });
      }
      const type = schemaOf(field.type, `${name}_${field.name}`, path + field.name);
      return { name: field.name, type, ...(field.type.nullable && { default: null }) };
    });
    return { type: "record", name, ...(path === "" && { namespace: NAMESPACE }), fields: declared };
  }

  function present(type: LogicalType, name: string, column: string): unknown {
    switch (type.kind) {
      case "DECIMAL":
        return { type: "bytes", logicalType: "decimal", precision: type.precision, scale: type.scale };
      case "TIMESTAMP":
      case "TIMESTAMP_LTZ":
        return timestamp(type, column);
      case "ARRAY":
        return { type: "array", items: schemaOf(type.element, name, column) };
      case "MAP":
      case "MULTISET": {
        const [key, value] = type.kind === "MAP" ? [type.key, type.value] : [type.element, INT];
        if (!key.kind.endsWith("CHAR")) refuse(column, type, "The keys of an Avro map are text.");
        return { type: "map", values: schemaOf(value, name, column) };
      }
      case "ROW":
        return record(type.fields, name, `${column}.`);
      default:
        return SIMPLE[type.kind] ?? refuse(column, type);
    }
  }

  function schemaOf(type: LogicalType, name: string, column: string): unknown {
    const schema = present(type, name, column);
    return type.nullable && type.kind !== "NULL" ? ["null", schema] : schema;
  }

  return JSON.stringify(record(fields, "record", ""));
}
