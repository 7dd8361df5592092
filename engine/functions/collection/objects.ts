// Structured types. With no Java class to stand for, one is a row that carries a class name.
import { SqlError } from "../../sql/error";
import { nearest } from "../../sql/nearest";
import type { LogicalType, RowField } from "../../types/logical-type";
import type { Row, Value } from "../../types/value";
import { type Body, type BoundCall, type CallSite, scalarFunctions } from "../declaration";

/** The fields that the pairs after the first argument name. */
function namedFields({ name: callee, args }: CallSite): RowField[] {
  if (args.length % 2 === 0) throw new SqlError(`${callee} needs a value after the name of each field.`);
  const fields: RowField[] = [];
  for (let i = 1; i < args.length; i += 2) {
    const { value: name, span } = args[i];
    if (typeof name !== "string") throw new SqlError(`${callee} takes a field's name as a string literal.`, { span });
    if (fields.some((field) => field.name === name)) throw new SqlError(`The field ${name} is named twice.`, { span });
    fields.push({ name, type: args[i + 1].type });
  }
  return fields;
}

const CLASS_NAME = /^[\p{L}_$][\p{L}\p{N}_$]*(\.[\p{L}_$][\p{L}\p{N}_$]*)*$/u;

function objectType(call: CallSite): LogicalType {
  const { value: className, span } = call.args[0];
  if (typeof className !== "string")
    throw new SqlError("OBJECT_OF takes its class name as a string literal.", { span });
  if (!CLASS_NAME.test(className)) {
    throw new SqlError("This is not the name of a Java class.", { span, hint: "Write it like 'com.example.User'." });
  }
  return { kind: "ROW", className, fields: namedFields(call), nullable: true };
}

function updatedType(call: CallSite): LogicalType {
  const { type, span } = call.args[0];
  if (type.kind !== "ROW" || type.className === undefined) {
    throw new SqlError("OBJECT_UPDATE takes a structured object, as OBJECT_OF makes, and not a ROW.", { span });
  }
  const names = type.fields.map((field) => field.name);
  const changed = namedFields(call);
  const unknown = changed.find((field) => !names.includes(field.name))?.name;
  if (unknown !== undefined) {
    const guess = nearest(unknown, names);
    throw new SqlError(`${type.className} has no field ${unknown}.`, { hint: guess && `Did you mean ${guess}?` });
  }
  return { ...type, fields: type.fields.map((field) => changed.find(({ name }) => name === field.name) ?? field) };
}

function updater({ args: [, ...pairs], type }: BoundCall): Body {
  const fields = type.kind === "ROW" ? type.fields : [];
  const sources = fields.map(({ name }) => pairs.findIndex(({ value }, i) => i % 2 === 0 && value === name));
  return (object: Row | null, ...values: Value[]) =>
    object && sources.map((source, i) => (source < 0 ? object[i] : values[source + 1]));
}

export const objectFunctions = scalarFunctions("construction", [
  {
    name: "OBJECT_OF",
    signatures: ["class_name: string, ...names_and_values: any"],
    returns: objectType,
    nullable: "declared",
    takesNulls: true,
    summary: "A structured object with these fields.",
    example: ["OBJECT_OF('com.example.User', 'name', 'Ann', 'age', 30).age", "30"],
    evaluate: (_: string, ...pairs: Value[]) => pairs.filter((_value, i) => i % 2 === 1),
  },
  {
    name: "OBJECT_UPDATE",
    signatures: ["object: row, name: string, value: any, ...more: any"],
    returns: updatedType,
    nullable: "declared",
    takesNulls: true,
    summary: "A structured object with new values in some of its fields.",
    example: ["OBJECT_UPDATE(OBJECT_OF('com.example.User', 'age', 30), 'age', 31).age", "31"],
    specialize: updater,
  },
]);
