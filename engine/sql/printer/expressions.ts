import type { Case, Expression, Literal } from "../ast";
import { OPERATOR_PRECEDENCE, PRECEDENCE } from "../precedence";
import { callText, jsonPathText, tableArgumentText } from "./calls";
import { dataTypeText, qualifierText } from "./data-types";
import { queryText } from "./queries";
import { namesText, spaced, type Style } from "./style";

function precedenceOf(node: Expression): number {
  switch (node.kind) {
    case "logical":
    case "binary":
      return OPERATOR_PRECEDENCE.get(node.operator) ?? PRECEDENCE.comparison;
    case "unary":
      return node.operator === "NOT" ? PRECEDENCE.not : PRECEDENCE.sign;
    case "number":
      return node.text.startsWith("-") ? PRECEDENCE.sign : Infinity;
    case "is":
      return PRECEDENCE.is;
    case "quantified":
      return PRECEDENCE.comparison;
    case "between":
    case "like":
    case "in-list":
    case "in-query":
      return PRECEDENCE.predicate;
    case "call":
      return node.name.parts[0].name === "OVERLAPS" ? PRECEDENCE.comparison : Infinity;
    default:
      return Infinity;
  }
}

export function listText(items: readonly Expression[], style: Style): string {
  return items.map((item) => expressionText(item, style)).join(", ");
}

/** In parentheses unless it binds at least as tightly as `least`. */
export function expressionText(expression: Expression, style: Style, least = 0): string {
  const node = style.rewrite(expression);
  const text = operatorText(node, style) ?? operandText(node, style);
  return precedenceOf(node) < least ? `(${text})` : text;
}

function operatorText(node: Expression, style: Style): string | undefined {
  const level = precedenceOf(node);
  const left = (operand: Expression): string => expressionText(operand, style, level);
  const right = (operand: Expression): string => expressionText(operand, style, level + 1);
  const not = "negated" in node && node.negated && "NOT";
  switch (node.kind) {
    case "unary":
      return `${node.operator} ${left(node.operand)}`;
    case "binary":
      return `${expressionText(node.left, style, level)} ${node.operator} ${right(node.right)}`;
    case "logical":
      return node.operands.map(right).join(` ${node.operator} `);
    case "is":
      return spaced(left(node.operand), "IS", not, node.test);
    case "between": {
      const between = node.symmetric ? "BETWEEN SYMMETRIC" : (style.spellings.BETWEEN ?? "BETWEEN");
      return spaced(right(node.operand), not, between, right(node.low), "AND", right(node.high));
    }
    case "like":
      return spaced(
        right(node.operand),
        not,
        node.operator,
        right(node.pattern),
        node.escape && `ESCAPE ${right(node.escape)}`,
      );
    case "in-list":
      return spaced(right(node.operand), not, `IN (${listText(node.values, style)})`);
    case "in-query":
      return spaced(right(node.operand), not, `IN (${queryText(node.query, style)})`);
    case "quantified":
      return `${left(node.operand)} ${node.operator} ${node.quantifier} (${queryText(node.query, style)})`;
    default:
      return undefined;
  }
}

function literalText(node: Literal, style: Style): string {
  switch (node.kind) {
    case "null":
      return "NULL";
    case "boolean":
      return node.value === null ? "UNKNOWN" : String(node.value).toUpperCase();
    case "number":
      return node.text.toUpperCase();
    case "string":
      return style.string(node.value);
    case "bytes":
      return `X'${node.hex.toUpperCase()}'`;
    case "datetime":
      return `${node.type.replace("_LTZ", " WITH LOCAL TIME ZONE")} ${style.string(node.text)}`;
    case "interval":
      return `INTERVAL ${node.negative ? "-" : ""}${style.string(node.text)} ${qualifierText(node.qualifier)}`;
  }
}

function caseText({ operand, branches, otherwise }: Case, style: Style): string {
  const whens = branches.map(({ when, then }) => `WHEN ${listText(when, style)} THEN ${expressionText(then, style)}`);
  const fallback = otherwise && `ELSE ${expressionText(otherwise, style)}`;
  return spaced("CASE", operand && expressionText(operand, style), whens.join(" "), fallback, "END");
}

function operandText(node: Expression, style: Style): string {
  switch (node.kind) {
    case "name":
      return namesText(node.parts, style, ".");
    case "star":
      return node.qualifier.length === 0 ? "*" : `${namesText(node.qualifier, style, ".")}.*`;
    case "symbol":
      return node.name;
    case "exists":
    case "subquery":
      return spaced(node.kind === "exists" && "EXISTS", `(${queryText(node.query, style)})`);
    case "case":
      return caseText(node, style);
    case "cast":
      return `${node.safe ? "TRY_CAST" : "CAST"}(${expressionText(node.operand, style)} AS ${dataTypeText(node.type, style)})`;
    case "array":
    case "map":
      return `${node.kind.toUpperCase()}[${listText(node.items, style)}]`;
    case "row":
      return `ROW(${listText(node.items, style)})`;
    case "index":
      return `${expressionText(node.operand, style, PRECEDENCE.access)}[${expressionText(node.index, style)}]`;
    case "field":
      return `${expressionText(node.operand, style, PRECEDENCE.access)}.${style.name(node.field.name)}`;
    case "interval-of":
      return spaced(
        !node.qualifier.to && "INTERVAL",
        `(${expressionText(node.operand, style)})`,
        qualifierText(node.qualifier),
      );
    case "call":
      return callText(node, style);
    case "json-path":
      return jsonPathText(node, style);
    case "named-argument":
      return `${style.name(node.name.name)} => ${expressionText(node.value, style)}`;
    case "descriptor":
      return `DESCRIPTOR(${namesText(node.columns, style)})`;
    case "table-argument":
      return tableArgumentText(node, style);
    default:
      return literalText(node as Literal, style);
  }
}
