// The bodies of CASE, IF and COALESCE serve constants. Generated code works out only the arguments that it needs.
import { commonType, mergedType } from "../../types/common-type";
import { comparator } from "../../types/compare";
import { parseDouble } from "../../types/float-text";
import { BOOLEAN, withNullable, type LogicalType } from "../../types/logical-type";
import { isInteger, isString, isTimestamp, sameType } from "../../types/predicates";
import type { Value } from "../../types/value";
import { converter } from "../cast/converter";
import { scalarFunctions, type Body, type BoundCall, type CallSite, type ScalarFunction } from "../declaration";
import { equality, equatedTypes } from "../operators/comparable";
import { requireOrder } from "../operators/comparison";
import { sharedType } from "./shared-type";

function mergeArguments({ name, args }: CallSite): LogicalType[] {
  const shared = sharedType(args, mergedType, `The arguments of ${name}`);
  return args.map(() => shared);
}

function firstNonNullType({ args }: CallSite): LogicalType {
  const canBeNull = args.every(({ type }) => type.nullable);
  return withNullable(args[0].type, canBeNull);
}

function isResult(position: number, count: number): boolean {
  return position % 2 === 1 || position === count - 1;
}

function caseType({ args }: CallSite): LogicalType {
  const results = args.filter((_, i) => isResult(i, args.length));
  return sharedType(results, commonType, "The results of CASE");
}

function firstMatch(...args: Value[]): Value {
  for (let i = 0; i + 1 < args.length; i += 2) if (args[i] === true) return args[i + 1];
  return args[args.length - 1];
}

function ifType({ args: [, ...branches] }: CallSite): LogicalType {
  const shared = sharedType(branches, commonType, "The results of IF");
  return isTimestamp(shared) ? branches[0].type : shared;
}

function nullIf({ args, environment }: BoundCall): Body {
  const types = equatedTypes(args[0], args[1]).map((type, i) => type ?? args[i].type);
  const [left, right] = types.map((type, i) => converter(args[i].type, type, environment.zone));
  const equal = equality(types[0]);
  return (a: Value, b: Value) => (a !== null && b !== null && equal(left(a), right(b)) ? null : a);
}

function extreme(name: string, sign: number, summary: string, result: string): ScalarFunction {
  return {
    kind: "scalar",
    category: "conditional",
    name,
    signatures: ["first: any, ...more: any"],
    summary,
    example: [`${name}(2, 1.5, 3)`, result],
    coerce: (call) => {
      requireOrder(call.args);
      return mergeArguments(call);
    },
    returns: ({ args }) => args[0].type,
    specialize: ({ type }) => {
      const compare = comparator(type);
      const better = (best: Value, value: Value): Value => (sign * compare(value, best) > 0 ? value : best);
      return (...values: Value[]) => values.reduce(better);
    },
  };
}

function textTest(
  name: string,
  summary: string,
  sample: string,
  test: (text: string) => boolean,
  acceptsType: (type: LogicalType) => boolean,
): ScalarFunction {
  return {
    kind: "scalar",
    category: "conditional",
    name,
    signatures: ["value: string|numeric"],
    summary,
    example: [`${name}('${sample}')`, "TRUE"],
    returns: BOOLEAN,
    nullable: "never",
    takesNulls: true,
    specialize: ({ args }) => {
      const ofNumbers = acceptsType(args[0].type);
      return (value: Value) => (typeof value === "string" ? test(value) : value !== null && ofNumbers);
    },
  };
}

const IF_FAMILIES = ["numeric", "string", "boolean", "binary", "date", "time", "timestamp"];

export const conditionalFunctions: readonly ScalarFunction[] = [
  ...scalarFunctions("conditional", [
    {
      name: "CASE",
      signatures: ["when: any, then: any, ...more: any"],
      syntax: [
        "CASE WHEN condition THEN result … [ELSE result] END",
        "CASE value WHEN a, b THEN result … [ELSE result] END",
      ],
      summary: "The result of the first branch that applies, or else the ELSE result, or else NULL.",
      example: ["CASE 2 WHEN 1, 2 THEN 'few' ELSE 'many' END", "few"],
      acceptsBareNull: true,
      coerce: (call) => {
        const type = caseType(call);
        return call.args.map((_, i) => (isResult(i, call.args.length) ? type : BOOLEAN));
      },
      returns: caseType,
      nullable: "declared",
      takesNulls: true,
      evaluate: firstMatch,
    },
    {
      name: "IF",
      signatures: IF_FAMILIES.map((family) => `condition: boolean, then: ${family}, else: ${family}`),
      syntax: ["IF(condition, then, else)"],
      summary: "The second argument if the condition is TRUE, and otherwise the third.",
      example: ["IF(1 > 2, 'yes', 'no')", "no"],
      advice: () => "IF takes a condition and two numbers, strings, booleans or times. For other types, use CASE.",
      coerce: (call) => [undefined, ifType(call), ifType(call)],
      returns: ifType,
      takesNulls: true,
      evaluate: firstMatch,
    },
    {
      name: "COALESCE",
      signatures: ["first: any, ...more: any"],
      summary: "The first argument that is not NULL.",
      example: ["COALESCE(NULL, 2, 3)", "2"],
      acceptsBareNull: true,
      coerce: mergeArguments,
      returns: firstNonNullType,
      nullable: "declared",
      takesNulls: true,
      evaluate: (...values: Value[]) => values.find((value) => value !== null) ?? null,
    },
    {
      name: "IFNULL",
      signatures: ["value: any, replacement: any"],
      summary: "The value, or the replacement if the value is NULL.",
      example: ["IFNULL(CAST(NULL AS INT), 0)", "0"],
      acceptsBareNull: true,
      // A value that cannot be NULL keeps its own type, unless it has to be converted.
      coerce: (call) => {
        const [{ type }, [shared]] = [call.args[0], mergeArguments(call)];
        return [!type.nullable && (isString(type) || sameType(type, shared)) ? undefined : shared, shared];
      },
      returns: firstNonNullType,
      nullable: "declared",
      takesNulls: true,
      evaluate: (value: Value, replacement: Value) => value ?? replacement,
      inline: (_, { args: [value, replacement] }) => `${value} ?? ${replacement}`,
    },
    {
      name: "NULLIF",
      signatures: ["a: any, b: any"],
      summary: "NULL if a equals b, and otherwise a.",
      example: ["10 / NULLIF(0, 0)", "NULL"],
      acceptsBareNull: true,
      returns: ({ args }) => {
        equatedTypes(args[0], args[1]);
        return sharedType([args[0]], commonType, "The results of NULLIF");
      },
      nullable: "always",
      takesNulls: true,
      specialize: nullIf,
    },
  ]),
  extreme("GREATEST", 1, "The largest argument; NULL if any is.", "3.0"),
  extreme("LEAST", -1, "The smallest argument; NULL if any is.", "1.5"),
  textTest(
    "IS_DECIMAL",
    "Whether a string can be read as a number.",
    "-1.5e3",
    (text) => parseDouble(text) !== undefined,
    () => true,
  ),
  textTest(
    "IS_DIGIT",
    "Whether a string is not empty and holds only digits.",
    "2024",
    (text) => /^\p{Nd}+$/u.test(text),
    isInteger,
  ),
  textTest(
    "IS_ALPHA",
    "Whether a string is not empty and holds only letters.",
    "Weir",
    (text) => /^\p{L}+$/u.test(text),
    () => false,
  ),
];
