import { SqlError } from "../../sql/error";
import { STRING, type LogicalType } from "../../types/logical-type";
import { componentTypes, isBinary, isComposite, isString } from "../../types/predicates";
import { typeText } from "../../types/text";
import type { Value } from "../../types/value";
import { scalarFunctions, type Body, type BoundCall, type CallSite } from "../declaration";
import { unchanged, type Conversion } from "./conversion";
import { conversion } from "./converter";
import { textReader } from "./strings";

function castBody({ args, type, environment }: BoundCall, legacy = false): Conversion {
  return conversion(args[0].type, type, environment.zone, legacy);
}

function tryCastBody(call: BoundCall, legacy = false): Body {
  if (isString(call.args[0].type) && !isString(call.type) && !isBinary(call.type) && !isComposite(call.type)) {
    // Unreadable text is what TRY_CAST is for, so it must not cost an exception a row.
    const read = textReader(call.type, call.environment.zone);
    return (text: string) => read(text) ?? null;
  }
  const convert = castBody(call, legacy) as (value: Value) => Value;
  return (value: Value) => {
    try {
      return convert(value);
    } catch (error) {
      if (error instanceof SqlError) return null;
      throw error;
    }
  };
}

function needsTarget({ name }: CallSite): never {
  throw new Error(`${name} has no type of its own: build it with cast() or coerce().`);
}

function canBeDeclared(type: LogicalType): boolean {
  return !("length" in type && type.length === 0) && componentTypes(type).every(canBeDeclared);
}

export const conversionFunctions = scalarFunctions("conversion", [
  {
    name: "CAST",
    signatures: ["value: any"],
    syntax: ["CAST(value AS type)"],
    summary: "Converts a value to a type, and fails on text that it cannot read.",
    example: ["CAST('1.255' AS DECIMAL(3, 2))", "1.26"],
    returns: needsTarget,
    specialize: castBody,
    inline: (call, code) => (castBody(call) === unchanged ? code.args[0] : undefined),
  },
  {
    name: "TRY_CAST",
    signatures: ["value: any"],
    syntax: ["TRY_CAST(value AS type)"],
    summary: "Like CAST, but gives NULL where CAST fails.",
    example: ["TRY_CAST('soon' AS DATE)", "NULL"],
    returns: needsTarget,
    specialize: tryCastBody,
  },
  {
    name: "LEGACY_CAST",
    internal: true,
    signatures: ["value: any"],
    summary: "CAST and TRY_CAST while table.exec.legacy-cast-behaviour is ENABLED.",
    example: ["SET 'table.exec.legacy-cast-behaviour' = 'ENABLED'; SELECT CAST(TRUE AS CHAR(1))", "true"],
    returns: needsTarget,
    specialize: (call) => tryCastBody(call, true),
  },
  {
    name: "TYPEOF",
    signatures: ["value: any, serializable?: boolean"],
    summary: "The type of an expression; with TRUE, in the full spelling of DDL, or NULL if it has none.",
    example: ["TYPEOF(1 / 2.0)", "DECIMAL(17, 6) NOT NULL"],
    acceptsBareNull: true,
    nullable: "always",
    takesNulls: true,
    returns: ({ args: [, form] }) => {
      if (!form || (typeof form.value === "boolean" && !form.computed)) return STRING;
      throw new SqlError("The second argument of TYPEOF must be TRUE or FALSE.", { span: form.span });
    },
    specialize: ({ args: [{ type }, form] }) => {
      const serializable = canBeDeclared(type) ? typeText(type, "serializable") : null;
      const text = form?.value ? serializable : typeText(type);
      return () => text;
    },
  },
]);
