// Turns an expression's syntax tree into a typed `Expr`, working out constants as it goes.
import { findBuiltIn } from "../../functions/registry";
import type { Binary, Case, Cast, DataTypeNode, Expression, Index, IntervalOf, IsTest, Name } from "../../sql/ast";
import { SqlError } from "../../sql/error";
import { BOOLEAN, notNull, NULL_TYPE, withNullable, type LogicalType } from "../../types/logical-type";
import { isInterval, isNumeric } from "../../types/predicates";
import { intervalType, resolveType } from "../../types/resolve";
import { shapeText } from "../../types/text";
import { bindCall, bindJsonPath, checkJsonPlacement, symbol } from "./bind-call";
import { accessField, call, callFunction, cast, coerce, fieldAt, type BuildContext } from "./build";
import { between, equals, inList } from "./comparisons";
import { isCall, literal, sameExpr, type Expr } from "./expr";
import { unitSize } from "./intervals";
import { MAX_DEPTH, tooComplex } from "./limits";
import { bindLiteral } from "./literals";
import type { Scope } from "./scope";
import { bareNull } from "./signatures";

export { findFunction, positionalArguments, requireFunction } from "./bind-call";

export function bindExpression(node: Expression, scope: Scope): Expr {
  const expr = bindOrNull(node, scope);
  if (expr.type.kind === "NULL") throw bareNull(expr.span);
  return expr;
}

/** Lets a bare NULL through, with the type NULL, for a place that will give it a type. */
export function bindOrNull(node: Expression, scope: Scope): Expr {
  try {
    return new Binder(scope).bind(node);
  } catch (error) {
    if (!scope.origin || !(error instanceof SqlError)) throw error;
    throw new SqlError(error.message, { span: scope.origin, hint: error.hint, cause: error });
  }
}

/** `clause` names the place for a message: "WHERE". */
export function bindCondition(node: Expression, scope: Scope, clause: string): Expr {
  return asCondition(bindOrNull(node, scope), clause);
}

function asCondition(expr: Expr, clause: string): Expr {
  if (expr.type.kind === "BOOLEAN" || expr.type.kind === "NULL") return coerce(expr, BOOLEAN);
  throw new SqlError(`${clause} needs a condition, but this is of type ${shapeText(expr.type)}.`, {
    span: expr.span,
    hint: "Compare it with something.",
  });
}

const OUT_OF_PLACE: Readonly<Partial<Record<Expression["kind"], string>>> = {
  star: "* stands only in a select list or in COUNT(*).",
  "named-argument": "An argument cannot be named here.",
  descriptor: "DESCRIPTOR is only for window functions such as TUMBLE.",
  "table-argument": "TABLE is only for window functions such as TUMBLE.",
};

class Binder {
  /** The node being bound, and before it all that enclose it. */
  private readonly path: Expression[] = [];

  constructor(private readonly scope: Scope) {}

  readonly bind = (node: Expression): Expr => {
    if (this.path.push(node) > MAX_DEPTH) throw tooComplex(node.span);
    const expr = this.scope.takeOver?.(node) ?? this.translate(node);
    this.path.pop();
    return expr;
  };

  private contextOf(node: Expression): Required<BuildContext> {
    const { zone, origin, warn, legacyCast = false } = this.scope;
    // A warning about another statement's text was given when that statement ran.
    return { zone, legacyCast, span: origin ?? node.span, warn: origin ? () => undefined : warn };
  }

  private translate(node: Expression): Expr {
    const { bind } = this;
    const context = this.contextOf(node);
    const negate = (test: Expr, negated: boolean): Expr => (negated ? call("NOT", [test], context) : test);
    switch (node.kind) {
      case "null":
      case "boolean":
      case "number":
      case "string":
      case "bytes":
      case "datetime":
      case "interval":
        return bindLiteral(node, context.span, context.warn);
      case "symbol":
        return symbol(node.name);
      case "name":
        return this.name(node, context);
      case "unary":
        return unary(node.operator, bind(node.operand), context);
      case "binary":
        return binary(node, bind(node.left), bind(node.right), context);
      case "logical":
        return call(node.operator, node.operands.map(bind), context);
      case "is":
        return isTest(node, bind(node.operand), context);
      case "between":
        return negate(
          between(bind(node.operand), bind(node.low), bind(node.high), node.symmetric, context),
          node.negated,
        );
      case "like": {
        const args = [node.operand, node.pattern, ...(node.escape ? [node.escape] : [])].map(bind);
        return negate(call(node.operator === "LIKE" ? "LIKE" : "SIMILAR", args, context), node.negated);
      }
      case "in-list":
        return negate(inList(bind(node.operand), node.values.map(bind), context), node.negated);
      case "case":
        return this.case(node, context);
      case "cast":
        return explicitCast(node, bind(node.operand), context);
      case "array":
      case "map":
        return call(node.kind.toUpperCase(), node.items.map(bind), context);
      case "row":
        return this.row(node.items.map(bind), context);
      case "index":
        return item(node, bind(node.operand), bind(node.index), context);
      case "field":
        return accessField(bind(node.operand), node.field.name, node.field.span);
      case "interval-of":
        return this.intervalOf(node, context);
      case "call":
        checkJsonPlacement(node, this.path.at(-2));
        return bindCall(node, this.scope, context, bind);
      case "json-path":
        return bindJsonPath(node, context, bind);
      default:
        throw new SqlError(OUT_OF_PLACE[node.kind] ?? "A subquery cannot stand here.", { span: node.span });
    }
  }

  private name({ parts, span }: Name, context: BuildContext): Expr {
    const fn = parts.length === 1 && !parts[0].quoted ? findBuiltIn(parts[0].name) : undefined;
    if (fn?.kind === "scalar" && fn.withoutParentheses) return callFunction(fn, [], context);
    const names = parts.map((part) => part.name);
    return { ...this.scope.resolveName(names, span), span: context.span };
  }

  /** A bare NULL can be a field only where the row is compared with another, which gives it a type. */
  private row(fields: readonly Expr[], context: BuildContext): Expr {
    const parent = this.path.at(-2);
    const isCompared = parent?.kind === "in-list" || (parent?.kind === "binary" && parent.operator === "=");
    const untyped = fields.find(({ type }) => type.kind === "NULL");
    if (untyped && !isCompared) throw bareNull(untyped.span);
    return call("ROW", fields, context);
  }

  private case({ operand, branches, otherwise }: Case, context: BuildContext): Expr {
    const subject = operand && this.bind(operand);
    const args: Expr[] = [];
    for (const { when, then } of branches) {
      const tests = when.map(this.bind).map((value) => (subject ? equals(subject, value, context) : value));
      const condition = asCondition(tests.length === 1 ? tests[0] : call("OR", tests, context), "WHEN");
      const result = this.bind(then);
      const isGuarded = isCall(condition, "IS NOT NULL") && sameExpr(condition.args[0], result);
      args.push(condition, isGuarded ? { ...result, type: notNull(result.type) } : result);
    }
    return call("CASE", [...args, otherwise ? this.bind(otherwise) : literal(null, NULL_TYPE)], context);
  }

  private intervalOf({ operand, qualifier }: IntervalOf, context: Required<BuildContext>): Expr {
    const type = notNull(intervalType(qualifier));
    if (operand.kind === "binary" && operand.operator === "-") {
      const [end, start] = [this.bind(operand.left), this.bind(operand.right)];
      if (!isNumeric(end.type)) return call("INTERVAL BETWEEN", [literal(0, type), start, end], context);
    }
    return call("*", [this.bind(operand), literal(unitSize(qualifier, context.span, context.warn), type)], context);
  }
}

function unary(operator: "-" | "+" | "NOT", operand: Expr, context: BuildContext): Expr {
  if (operator !== "+") return call(operator === "-" ? "NEGATE" : "NOT", [operand], context);
  if (isNumeric(operand.type) || isInterval(operand.type)) return operand;
  throw new SqlError(`The sign + cannot be applied to ${shapeText(operand.type)}.`, { span: context.span });
}

function binary({ operator }: Binary, left: Expr, right: Expr, context: BuildContext): Expr {
  return operator === "=" ? equals(left, right, context) : call(operator, [left, right], context);
}

function isTest({ test, negated }: IsTest, operand: Expr, context: BuildContext): Expr {
  if (test.startsWith("JSON")) {
    const isJson = call("IS JSON", [operand, symbol(test.slice("JSON ".length))], context);
    return negated ? call("NOT", [isJson], context) : isJson;
  }
  if (test === "UNKNOWN" && operand.type.kind === "NULL") throw bareNull(operand.span, BOOLEAN);
  const value = test === "UNKNOWN" ? asCondition(operand, "IS UNKNOWN") : operand;
  return call(`IS ${negated ? "NOT " : ""}${test === "UNKNOWN" ? "NULL" : test}`, [value], context);
}

function explicitCast(node: Cast, operand: Expr, context: BuildContext): Expr {
  return cast(operand, castTarget(node.type, operand.type), context, node.safe ? "TRY_CAST" : "CAST");
}

/** In a cast, the elements of `INT ARRAY` are NOT NULL, unless those of the source can be NULL. */
function castTarget(node: DataTypeNode, source: LogicalType): LogicalType {
  const type = resolveType(node);
  if (!("element" in node && "element" in type) || node.element.span.start !== node.span.start) return type;
  const element = "element" in source ? source.element : notNull(source);
  return { ...type, element: withNullable(castTarget(node.element, element), element.nullable) };
}

function item(node: Index, operand: Expr, index: Expr, context: BuildContext): Expr {
  if (operand.type.kind !== "ROW") return call("ITEM", [operand, index], context);
  const key = index.kind === "literal" ? index.value : undefined;
  if (typeof key === "string") return accessField(operand, key, node.span);
  const count = operand.type.fields.length;
  if (index.type.kind === "INT" && typeof key === "number" && key >= 1 && key <= count) {
    return fieldAt(operand, key - 1, context.span);
  }
  const message = `A row's field is chosen by its name, or by a constant from 1 to ${count}.`;
  throw new SqlError(message, { span: node.index.span });
}
