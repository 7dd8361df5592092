import { SqlError } from "../../sql/error";
import { hashKey } from "../../types/identity";
import { BOOLEAN, withNullable, type LogicalType } from "../../types/logical-type";
import { componentTypes, isComposite } from "../../types/predicates";
import { shapeText } from "../../types/text";
import type { Value } from "../../types/value";
import { scalarFunctions, type Argument, type BoundCall, type ScalarFunction } from "../declaration";
import {
  comparedTypes,
  comparesNatively,
  comparison,
  equality,
  equatedTypes,
  hasNativeEquality,
  type Comparison,
} from "./comparable";

export function requireOrder(args: readonly Argument[]): void {
  const unordered = args.find(({ type }) => isComposite(type) || type.kind === "VARIANT");
  if (!unordered) return;
  throw new SqlError(`Values of type ${shapeText(unordered.type)} are equal or not, but have no order.`, {
    span: unordered.span,
    hint: "Compare their elements or fields one by one.",
  });
}

const BINARY_TEST = {
  kind: "scalar",
  category: "comparison",
  signatures: ["a: any, b: any"],
  acceptsBareNull: true,
} as const;

/** A NULL in a field of a row counts, but not one in an array or map. */
function holdsNull(type: LogicalType): boolean {
  return type.nullable || (type.kind === "ROW" && componentTypes(type).some(holdsNull));
}

function comparisonOperator(name: Comparison, meaning: string, result: string): ScalarFunction {
  const equates = name === "=" || name === "<>";
  return {
    ...BINARY_TEST,
    name,
    syntax: [`a ${name} b`],
    summary: `Whether a is ${meaning} b; NULL if either is.`,
    example: [`1 ${name} 1.0`, result],
    returns: ({ args }) =>
      withNullable(
        BOOLEAN,
        args.some(({ type }) => holdsNull(type)),
      ),
    nullable: "declared",
    coerce: ({ args }) => {
      if (!equates) requireOrder(args);
      return (equates ? equatedTypes : comparedTypes)(args[0], args[1]);
    },
    specialize: ({ args }) => comparison(name, args),
    inline: ({ args }, { args: [a, b] }) => {
      if (!equates) return comparesNatively(args) ? `${a} ${name} ${b}` : undefined;
      return hasNativeEquality(args[0].type) ? `${a} ${name === "=" ? "===" : "!=="} ${b}` : undefined;
    },
  };
}

function distinctnessTest(name: string, whenSame: boolean): ScalarFunction {
  return {
    ...BINARY_TEST,
    name,
    syntax: [`a ${name} b`],
    summary: `Like ${whenSame ? "=" : "<>"}, but NULL is a value like any other.`,
    example: [`1 ${name} NULL`, whenSame ? "FALSE" : "TRUE"],
    returns: BOOLEAN,
    nullable: "never",
    takesNulls: true,
    coerce: ({ args }) => equatedTypes(args[0], args[1]),
    specialize: ({ args }) => {
      const equal = equality(args[0].type);
      return (a: Value, b: Value) => (a === null || b === null ? a === b : equal(a, b)) === whenSame;
    },
  };
}

function nullTest(name: string, whenNull: boolean): ScalarFunction {
  return {
    kind: "scalar",
    category: "comparison",
    name,
    signatures: ["value: any"],
    syntax: [`value ${name}`],
    summary: whenNull ? "Whether the value is NULL." : "Whether there is a value.",
    example: [`1 ${name}`, whenNull ? "FALSE" : "TRUE"],
    acceptsBareNull: true,
    returns: BOOLEAN,
    nullable: "never",
    takesNulls: true,
    evaluate: (value: Value) => (value === null) === whenNull,
    inline: (_, { args: [value] }) => `${value} ${whenNull ? "===" : "!=="} null`,
  };
}

/** The body takes only the value: the list is constant, and is hashed once. */
function membership({ args: [, ...list] }: BoundCall): (value: Value) => boolean | null {
  const members = new Set(list.map(({ value }) => hashKey(value ?? null)));
  members.delete(NaN);
  const otherwise = members.has(null) ? null : false;
  return (value) => (value === null ? null : members.has(hashKey(value)) || otherwise);
}

export const comparisonOperators: readonly ScalarFunction[] = [
  comparisonOperator("=", "equal to", "TRUE"),
  comparisonOperator("<>", "not equal to", "FALSE"),
  comparisonOperator("<", "less than", "FALSE"),
  comparisonOperator("<=", "at most", "TRUE"),
  comparisonOperator(">", "greater than", "FALSE"),
  comparisonOperator(">=", "at least", "TRUE"),
  distinctnessTest("IS DISTINCT FROM", false),
  distinctnessTest("IS NOT DISTINCT FROM", true),
  nullTest("IS NULL", true),
  nullTest("IS NOT NULL", false),
  ...scalarFunctions("comparison", [
    {
      name: "IN",
      signatures: ["value: any, ...list: any"],
      syntax: ["value [NOT] IN (a, b, …)", "value [NOT] BETWEEN [SYMMETRIC] low AND high"],
      summary: "Whether the value equals one in the list, or lies in the range with both ends included.",
      example: ["3 IN (1, 2, NULL)", "NULL"],
      acceptsBareNull: true,
      returns: BOOLEAN,
      takesNulls: true,
      specialize: membership,
    },
  ]),
];
