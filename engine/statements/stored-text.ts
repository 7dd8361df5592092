// How Flink writes SQL back from its catalog, in DESCRIBE and SHOW CREATE.
import { findBuiltIn } from "../functions/registry";
import type { Call, Case, Expression } from "../sql/ast";
import { words } from "../sql/keywords";
import { printExpression, type Style } from "../sql/print";
import { quoteName, quoteString } from "../sql/quote";

/** Flink looks these built-ins up as it does user functions, so their names stay as written, in backticks. */
const QUOTED_BUILT_INS = words(`
  ARRAY_APPEND ARRAY_CONCAT ARRAY_CONTAINS ARRAY_DISTINCT ARRAY_EXCEPT ARRAY_INTERSECT ARRAY_JOIN ARRAY_MAX ARRAY_MIN
  ARRAY_POSITION ARRAY_PREPEND ARRAY_REMOVE ARRAY_REVERSE ARRAY_SLICE ARRAY_SORT ARRAY_UNION BTRIM CURRENT_WATERMARK ELT
  ENDSWITH GREATEST IFNULL JSON JSON_QUOTE JSON_STRING JSON_UNQUOTE LEAST MAP_ENTRIES MAP_FROM_ARRAYS MAP_KEYS MAP_UNION
  MAP_VALUES PERCENTILE PRINTF REGEXP_COUNT REGEXP_EXTRACT_ALL REGEXP_INSTR REGEXP_SUBSTR SOURCE_WATERMARK SPLIT
  STARTSWITH TO_TIMESTAMP_LTZ TYPEOF UNHEX URL_DECODE URL_ENCODE
`);

const WINDOW_FUNCTIONS = /^(?:(?:TUMBLE|HOP|SESSION|CUMULATE)(?:_[A-Z]+)?|ROW_NUMBER|(?:DENSE_)?RANK)$/;

const EXTRACTED_UNITS: ReadonlyMap<string, string> = new Map([
  ...[...words("YEAR QUARTER MONTH WEEK HOUR MINUTE SECOND")].map((unit) => [unit, unit] as const),
  ["DAYOFMONTH", "DAY"],
  ["DAYOFWEEK", "DOW"],
  ["DAYOFYEAR", "DOY"],
]);

function asciiString(value: string): string {
  if (!/[\u0080-\uffff]/.test(value)) return quoteString(value);
  const escape = (unit: string): string =>
    unit === "\\" ? "\\\\" : `\\${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return `u&${quoteString(value.replace(/[^ -[\]-~]/g, escape))}`;
}

function searchedCase({ operand, branches, otherwise, span }: Case): Case {
  const test = (values: readonly Expression[]): Expression => {
    if (!operand) return values[0];
    if (values.length > 1) return { kind: "in-list", operand, negated: false, values, span };
    return { kind: "binary", operator: "=", left: operand, right: values[0], span };
  };
  const tests = branches.map((branch) => ({ ...branch, when: [test(branch.when)] }));
  return { kind: "case", branches: tests, otherwise: otherwise ?? { kind: "null", span }, span };
}

function expandedCall(call: Call): Expression {
  const { name, args, span } = call;
  const called = name.parts.length === 1 ? name.parts[0].name.toUpperCase() : "";
  if (called === "NULLIF" && args.length === 2) {
    const branches = [{ kind: "when", when: [args[1]], then: { kind: "null", span }, span }] as const;
    return searchedCase({ kind: "case", operand: args[0], branches, otherwise: args[0], span });
  }
  const unit = EXTRACTED_UNITS.get(called);
  if (unit === undefined || args.length !== 1) return call;
  const extract = { ...name, parts: [{ ...name.parts[0], name: "EXTRACT", quoted: false }] };
  return { ...call, name: extract, args: [{ kind: "symbol", name: unit, span }, args[0]] };
}

function expanded(node: Expression): Expression {
  if (node.kind === "case") return searchedCase(node);
  if (node.kind === "call") return expandedCall(node);
  if (node.kind !== "json-path" || node.name !== "JSON_QUERY") return node;
  const orNull = { kind: "json-behavior", action: "NULL", span: node.span } as const;
  return {
    ...node,
    wrapper: node.wrapper ?? "WITHOUT",
    onEmpty: node.onEmpty ?? orNull,
    onError: node.onError ?? orNull,
  };
}

export const STORED: Style = {
  name: quoteName,
  string: asciiString,
  functionName({ name }) {
    const upper = name.toUpperCase().replace(/^CEILING$/, "CEIL");
    return (findBuiltIn(upper) && !QUOTED_BUILT_INS.has(upper)) || WINDOW_FUNCTIONS.test(upper)
      ? upper
      : quoteName(name);
  },
  spellings: { INT: "INTEGER", BETWEEN: "BETWEEN ASYMMETRIC", "<": "< ", ">": " >" },
  rewrite: expanded,
};

export function storedText(expression: Expression): string {
  return printExpression(expression, STORED);
}
