import type * as Ast from "../../../sql/ast";
import { replaceWith, SqlError } from "../../../sql/error";
import type { Scope } from "../../expressions/scope";
import type { LogicalNode } from "../../logical/nodes";
import type { Binding } from "../../temporal-hooks";
import { windowTableFields } from "../fields";
import type { WindowTable } from "../nodes";
import { bindColumn, calledName, editableSpan, spanOf } from "./syntax";
import { bindWindowSpec, isWindowName, requireTimestamp, WINDOW_LENGTHS, type WindowName } from "./window-spec";

/** TUMBLE, HOP, CUMULATE or SESSION in FROM. */
export function bindWindowTable(call: Ast.Call, binding: Binding): WindowTable | undefined {
  const name = calledName(call);
  if (!isWindowName(name)) return undefined;
  const [data, descriptor, ...lengths] = inOrder(name, call);
  const input = bindData(name, data, binding);
  const scope = binding.scopeOver(input);
  const timeName = describedColumn(name, descriptor);
  const timeColumn = bindColumn({ kind: "name", parts: [timeName], span: timeName.span }, scope, "The time");
  requireTimestamp(input.fields[timeColumn], name, spanOf(timeName, scope));
  const spec = bindWindowSpec(name, lengths, scope);
  const computed = lengths.find((length) => length.kind !== "interval");
  if (computed)
    throw new SqlError(`The intervals of ${name} must be written out, not computed.`, { span: computed.span });
  return {
    kind: "windowTable",
    inputs: [input],
    fields: windowTableFields(input.fields, timeColumn, { groupWindow: false, batch: binding.batch }),
    spec,
    timeColumn,
    partitionBy: data.kind === "table-argument" ? bindPartition(name, data, scope) : [],
    groupWindow: false,
    span: spanOf(call, scope),
    timeSpan: editableSpan(timeName, scope),
  };
}

function usage(name: WindowName): string {
  const lengths = WINDOW_LENGTHS[name].map((length) => length.toLowerCase()).join(", ");
  const [table, offset] = name === "SESSION" ? ["t [PARTITION BY key]", ""] : ["t", " [, offset]"];
  return `Write ${name}(TABLE ${table}, DESCRIPTOR(time_column), ${lengths}${offset}).`;
}

/** The arguments in the order of the parameters, whether they were given by position or by name. */
function inOrder(name: WindowName, call: Ast.Call): readonly Ast.Expression[] {
  const required: readonly string[] = ["DATA", "TIMECOL", ...WINDOW_LENGTHS[name]];
  const parameters = name === "SESSION" ? required : [...required, "OFFSET"];
  const named = call.args.filter((arg) => arg.kind === "named-argument");
  const hint = usage(name);
  if (named.length === 0) {
    if (call.args.length >= required.length && call.args.length <= parameters.length) return call.args;
    throw new SqlError(`${name} does not take ${call.args.length} arguments.`, { span: call.span, hint });
  }
  if (named.length < call.args.length) {
    throw new SqlError(`Either all the arguments of ${name} have names, or none has.`, { span: call.span });
  }
  const values = new Map<string, Ast.Expression>();
  for (const { name: given, value } of named) {
    const { span } = given;
    const capitals = given.name.toUpperCase();
    if (!parameters.includes(given.name)) {
      throw new SqlError(`${name} has no parameter named ${given.name}.`, {
        span,
        hint: `Its parameters are ${parameters.join(", ")}, in capitals.`,
        fix: parameters.includes(capitals) ? replaceWith(span, given.quoted ? `\`${capitals}\`` : capitals) : undefined,
      });
    }
    if (values.has(given.name)) throw new SqlError(`${given.name} is given twice.`, { span });
    values.set(given.name, value);
  }
  const missing = required.find((parameter) => !values.has(parameter));
  if (missing) throw new SqlError(`${name} needs a value for ${missing}.`, { span: call.span, hint });
  if (named[0].name.name !== "DATA") {
    throw new SqlError(`DATA must be the first argument of ${name}.`, { span: named[0].span });
  }
  return parameters.flatMap((parameter) => values.get(parameter) ?? []);
}

function bindData(name: WindowName, data: Ast.Expression, binding: Binding): LogicalNode {
  if (data.kind === "table-argument" || data.kind === "subquery") return binding.bindQuery(data.query);
  const { span } = data;
  const edits = [{ span: { start: span.start, end: span.start }, text: "TABLE " }];
  throw new SqlError(`The first argument of ${name} must be a table after the word TABLE, or a subquery.`, {
    span,
    hint: usage(name),
    fix: data.kind === "name" ? { title: "Add TABLE", edits } : undefined,
  });
}

function describedColumn(name: WindowName, descriptor: Ast.Expression): Ast.Identifier {
  if (descriptor.kind === "descriptor" && descriptor.columns.length > 0) return descriptor.columns[0];
  const { span } = descriptor;
  const edits = [
    { span: { start: span.start, end: span.start }, text: "DESCRIPTOR(" },
    { span: { start: span.end, end: span.end }, text: ")" },
  ];
  throw new SqlError(`The second argument of ${name} must name the time column in DESCRIPTOR(...).`, {
    span,
    hint: usage(name),
    fix: descriptor.kind === "name" ? { title: "Add DESCRIPTOR", edits } : undefined,
  });
}

function bindPartition(name: WindowName, data: Ast.TableArgument, scope: Scope): number[] {
  if (data.orderBy.length > 0) {
    throw new SqlError(`The table of ${name} takes no ORDER BY: a window goes by its time column.`, {
      span: data.orderBy[0].span,
    });
  }
  if (name !== "SESSION" && data.partitionBy.length > 0) {
    throw new SqlError(`Only SESSION takes PARTITION BY: the windows of ${name} are the same for every key.`, {
      span: data.partitionBy[0].span,
      hint: "Put the key in GROUP BY, beside window_start and window_end.",
    });
  }
  return [...new Set(data.partitionBy.map((key) => bindColumn(key, scope, "A partition key of SESSION")))];
}
