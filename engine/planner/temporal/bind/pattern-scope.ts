import type { AggregateFunction } from "../../../functions/declaration";
import type * as Ast from "../../../sql/ast";
import { SqlError } from "../../../sql/error";
import { nameText } from "../../../sql/quote";
import type { Span } from "../../../sql/span";
import { notNull, nullable, timestamp, type LogicalType } from "../../../types/logical-type";
import { partsOf } from "../../binder/syntax-tools";
import { bindCondition, bindExpression } from "../../expressions/bind";
import { call as builtInCall } from "../../expressions/build";
import { column, columnsOf, mapColumns, type Expr } from "../../expressions/expr";
import type { Scope } from "../../expressions/scope";
import type { Field } from "../../field";
import { range } from "../../logical/columns";
import type { PatternExpressions, PatternRead, PatternVariable } from "../terms";
import { aggregateCalled, bindUngroupedAggregate } from "./aggregate-call";
import { calledName } from "./syntax";

export interface PatternContext {
  /** Reads the input. */
  readonly scope: Scope;
  readonly fields: readonly Field[];
  readonly variables: readonly PatternVariable[];
  readonly subsets: readonly string[];
}

type Variable = number | "all";

interface Navigation {
  readonly kind: "first" | "last";
  readonly offset: number;
}

const CURRENT: Navigation = { kind: "last", offset: 0 };

export function bindMeasures(nodes: readonly Ast.Expression[], context: PatternContext): PatternExpressions {
  const binder = new PatternBinder(context, "MEASURES");
  return { expressions: nodes.map((node) => bindExpression(node, binder.scope(CURRENT))), reads: binder.reads };
}

export function bindDefinition(node: Ast.Expression, context: PatternContext): PatternExpressions {
  const binder = new PatternBinder(context, "DEFINE");
  return { expressions: [bindCondition(node, binder.scope(CURRENT), "DEFINE")], reads: binder.reads };
}

/** Turns each place where an expression looks at the rows of a match into a read, and a column that stands for it. */
class PatternBinder {
  readonly reads: PatternRead[] = [];

  constructor(
    private readonly context: PatternContext,
    private readonly clause: "MEASURES" | "DEFINE",
  ) {}

  /** Inside a call of FIRST or LAST, `used` gathers the variables that are named. */
  scope(navigation: Navigation, used?: Set<Variable>): Scope {
    return this.derive(
      (parts, span) => {
        const { variable, value } = this.resolve(parts, span);
        used?.add(variable);
        const present = this.clause === "MEASURES" && navigation.offset < this.leastRows(variable);
        const read = mapColumns(value, ({ index, type }) =>
          this.read({ ...navigation, variable, column: index }, present ? type : nullable(type), span),
        );
        return present ? read : { ...read, type: nullable(read.type) };
      },
      (call) => (used ? this.refuseNested(call) : this.takeOver(call)),
    );
  }

  private derive(resolveName: Scope["resolveName"], takeOver: (call: Ast.Call) => Expr | undefined): Scope {
    const { scope } = this.context;
    return {
      zone: scope.zone,
      warn: scope.warn,
      origin: scope.origin,
      findFunction: (parts, span) => scope.findFunction?.(parts, span),
      functionNames: () => scope.functionNames?.() ?? [],
      resolveName,
      takeOver: (node) => (node.kind === "call" && !node.over ? takeOver(node) : undefined),
    };
  }

  private resolve(parts: readonly string[], span: Span): { variable: Variable; value: Expr } {
    const { scope, variables, subsets } = this.context;
    const variable = parts.length > 1 ? variables.findIndex(({ name }) => name === parts[0]) : -1;
    if (variable !== -1) return { variable, value: scope.resolveName(parts.slice(1), span) };
    if (parts.length > 1 && subsets.includes(parts[0])) {
      throw new SqlError(`Flink ignores SUBSET, so ${nameText(parts[0])} would never have a row.`, {
        span,
        hint: "Name a variable of the pattern, or none for all the rows of the match.",
      });
    }
    return { variable: "all", value: scope.resolveName(parts, span) };
  }

  private leastRows(variable: Variable): number {
    const { variables } = this.context;
    return variable === "all" ? variables.reduce((total, { min }) => total + min, 0) : variables[variable].min;
  }

  private read(read: PatternRead, type: LogicalType, span: Span): Expr {
    return column(this.reads.push(read) - 1, type, this.context.scope.origin ?? span);
  }

  private takeOver(call: Ast.Call): Expr | undefined {
    const { span, semantics } = call;
    if (semantics === "RUNNING" || (semantics && this.clause === "DEFINE")) {
      throw new SqlError(`${semantics} cannot be used in ${this.clause}.`, { span, hint: "Leave the word out." });
    }
    const name = calledName(call);
    if (name === "FIRST" || name === "LAST" || name === "PREV" || name === "NEXT") return this.navigate(name, call);
    if (name === "MATCH_ROWTIME") return this.read({ kind: "time" }, this.rowtimeType(call), span);
    if (name === "MATCH_PROCTIME" && call.args.length === 0) return builtInCall("PROCTIME", [], this.context.scope);
    if (name === "CLASSIFIER" || name === "MATCH_NUMBER") throw new SqlError(`Flink has no ${name}().`, { span });
    const fn = aggregateCalled(call, this.context.scope);
    return fn && this.aggregate(fn, call);
  }

  private refuseNested(call: Ast.Call): undefined {
    const name = calledName(call) ?? "";
    if (!["FIRST", "LAST", "PREV", "NEXT"].includes(name) && !aggregateCalled(call, this.context.scope)) return;
    throw new SqlError("In a pattern, FIRST, LAST and aggregates cannot stand inside one another.", {
      span: call.span,
    });
  }

  private navigate(name: string, call: Ast.Call): Expr {
    const { args, span } = call;
    if (args.length < 1 || args.length > 2) throw new SqlError(`Write ${name}(value [, offset]).`, { span });
    const physical = name === "PREV" || name === "NEXT";
    const offset = args.length === 2 ? wholeNumber(args[1]) : Number(physical);
    if (physical && (offset !== 0 || this.clause === "MEASURES")) {
      throw new SqlError(`Flink has no ${name}: a pattern can look only at the rows of its own match.`, {
        span,
        hint: "LAST(A.price, 1) is the row that A took before its latest, and LAST(price, 1) the match's.",
      });
    }
    const used = new Set<Variable>();
    const value = bindExpression(args[0], this.scope({ kind: name === "FIRST" ? "first" : "last", offset }, used));
    requireOneVariable(used, name, span);
    return value;
  }

  private aggregate(fn: AggregateFunction, call: Ast.Call): Expr {
    const { span } = call;
    if (fn.onlyOver) throw new SqlError(`${fn.name} needs an OVER clause, which a pattern cannot have.`, { span });
    if (call.distinct) throw new SqlError("DISTINCT cannot be used in a pattern.", { span });
    const used = new Set<Variable>();
    const scope = this.derive(
      (parts, at) => {
        const { variable, value } = this.resolve(parts, at);
        used.add(variable);
        return value;
      },
      (inner) => this.refuseNested(inner),
    );
    const { args, type } = bindUngroupedAggregate(fn, call, scope, { place: "in a pattern", canBeEmpty: true });
    requireOneVariable(used, fn.name, span);
    if (args.some((arg) => columnsOf(arg).size === 0)) {
      throw new SqlError(`In a pattern, every argument of ${fn.name} must read a column.`, { span });
    }
    const [variable = "all"] = used;
    const ignoreNulls = call.nullTreatment === "IGNORE";
    const bound = { function: fn, args: range(args.length), distinct: false, ignoreNulls, type };
    return this.read({ kind: "aggregate", variable, call: bound, args }, type, span);
  }

  private rowtimeType({ args, span }: Ast.Call): LogicalType {
    if (args.length === 0) return notNull(timestamp(3));
    const [name] = args;
    const value = name.kind === "name" ? this.resolve(partsOf(name), span).value : undefined;
    if (args.length === 1 && value?.kind === "column" && this.context.fields[value.index].time === "rowtime") {
      return value.type;
    }
    throw new SqlError("MATCH_ROWTIME takes the event time attribute of the input, or no argument.", { span });
  }
}

function wholeNumber(node: Ast.Expression): number {
  if (node.kind === "number" && /^\d+$/.test(node.text)) return Number(node.text);
  throw new SqlError("An offset in a pattern must be a whole number that is written out.", { span: node.span });
}

function requireOneVariable(used: ReadonlySet<Variable>, name: string, span: Span): void {
  if (used.size <= 1) return;
  throw new SqlError(`The columns in one call of ${name} must all be of the same pattern variable.`, {
    span,
    hint: `Call ${name} once for each variable.`,
  });
}
