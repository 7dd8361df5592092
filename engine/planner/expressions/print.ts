import { quoteString } from "../../sql/quote";
import { isDateTime, isInterval, isString } from "../../types/predicates";
import { shapeText, valuePrinter } from "../../types/text";
import type { Call, Expr, Literal } from "./expr";

const INFIX = /^(AND|OR|[-+*/%=<>|]+|IS (NOT )?DISTINCT FROM)$/;
const POSTFIX = /^IS (NOT )?(NULL|TRUE|FALSE)$/;

/** An expression as SQL, for plans and messages. `columns` names the columns of the input. */
export function printExpr(expr: Expr, columns: readonly string[]): string {
  switch (expr.kind) {
    case "literal":
      return printLiteral(expr);
    case "column":
      return columns[expr.index] ?? `$${expr.index}`;
    case "outer":
      return `$outer${expr.depth}.${expr.index}`;
    case "field": {
      const [row] = expr.args;
      return `${printExpr(row, columns)}.${row.type.kind === "ROW" ? row.type.fields[expr.index].name : expr.index}`;
    }
    case "call":
      return printCall(expr, columns);
    case "subquery":
    case "placeholder": {
      const label = expr.kind === "subquery" ? `${expr.form.toUpperCase()} SUBQUERY` : expr.label;
      return `${label}(${expr.args.map((arg) => printExpr(arg, columns)).join(", ")})`;
    }
  }
}

function printLiteral({ value, type }: Literal): string {
  const text = valuePrinter(type, "UTC")(value);
  if (value === null) return text;
  if (isInterval(type))
    return `INTERVAL '${text}' ${type.kind === "INTERVAL_DAY_TIME" ? "DAY TO SECOND" : "YEAR TO MONTH"}`;
  if (isDateTime(type)) return `${type.kind} '${text}${type.kind === "TIMESTAMP_LTZ" ? " UTC" : ""}'`;
  return isString(type) ? quoteString(text) : text;
}

function isOperator(expr: Expr): boolean {
  return expr.kind === "call" && (INFIX.test(expr.fn.name) || POSTFIX.test(expr.fn.name) || expr.fn.name === "IN");
}

function printCall({ fn: { name }, args, type }: Call, columns: readonly string[]): string {
  const texts: string[] = [];
  for (const arg of args) texts.push(printExpr(arg, columns));
  const operands = texts.map((text, i) => (isOperator(args[i]) ? `(${text})` : text));
  if (INFIX.test(name)) return operands.join(` ${name} `);
  if (POSTFIX.test(name)) return `${operands[0]} ${name}`;
  switch (name) {
    case "NEGATE":
      return `-${operands[0]}`;
    case "IN":
      return `${operands[0]} IN (${texts.slice(1).join(", ")})`;
    case "CAST":
    case "TRY_CAST":
    case "LEGACY_CAST":
      return `${name}(${texts[0]} AS ${shapeText(type)})`;
    case "CASE":
      return `CASE ${texts.map((text, i) => `${i === texts.length - 1 ? "ELSE" : i % 2 ? "THEN" : "WHEN"} ${text}`).join(" ")} END`;
    case "ARRAY":
    case "MAP":
      return `${name}[${texts.join(", ")}]`;
    case "ITEM":
      return `${operands[0]}[${texts[1]}]`;
    case "FLOOR TO":
    case "CEIL TO":
      return `${name.replace(" TO", "")}(${texts.join(" TO ")})`;
    default:
      return `${name}(${texts.join(", ")})`;
  }
}
