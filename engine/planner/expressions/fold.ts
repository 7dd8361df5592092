import { bodyOf } from "../../functions/declaration";
import { constantEnvironment } from "../../functions/environment";
import { SqlError } from "../../sql/error";
import { nullable, type LogicalType } from "../../types/logical-type";
import { componentTypes } from "../../types/predicates";
import type { Row, Value } from "../../types/value";
import { argumentOf, type Call, type Expr, type FieldAccess, type Literal } from "./expr";

function hasZone(type: LogicalType): boolean {
  return type.kind === "TIMESTAMP_LTZ" || componentTypes(type).some(hasZone);
}

function canFold({ fn, args, type }: Call, zone: string | undefined): boolean {
  // The JSON constructors treat an argument differently when it is another such call.
  if (fn.deterministic === false || fn.load || fn.category === "user" || fn.category === "json") return false;
  return zone !== undefined || !(fn.category === "time" || hasZone(type) || args.some((arg) => hasZone(arg.type)));
}

/** `undefined` for a call that fails. It is left to fail if a row ever reaches it: it may stand in a dead branch. */
function evaluate(call: Call, values: Row, zone: string | undefined): Value | undefined {
  if (!canFold(call, zone)) return undefined;
  if (!call.fn.takesNulls && values.includes(null)) return null;
  const environment = constantEnvironment(zone ?? "UTC");
  try {
    return bodyOf(call.fn, { args: call.args.map(argumentOf), type: call.type, environment })(...values);
  } catch (error) {
    if (error instanceof SqlError || error instanceof RangeError) return undefined;
    throw error;
  }
}

/** The literal that a node works out to if all its arguments are literals, and otherwise the node. */
export function foldNode(node: Call | FieldAccess, zone: string | undefined): Expr {
  if (!node.args.every((arg): arg is Literal => arg.kind === "literal")) return node;
  const values = node.args.map((arg) => arg.value);
  const value = node.kind === "call" ? evaluate(node, values, zone) : ((values[0] as Row | null)?.[node.index] ?? null);
  if (value === undefined) return node;
  const type = value === null ? nullable(node.type) : node.type;
  return { kind: "literal", value, type, span: node.span, computed: true };
}
