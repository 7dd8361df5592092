import { quotedPath, viewProjection, type ViewDefinition } from "../../catalog/objects";
import { readSetting, type Settings } from "../../catalog/settings";
import type { TableDefinition } from "../../catalog/table";
import type * as Ast from "../../sql/ast";
import { replaceWith, SqlError, type Warn } from "../../sql/error";
import { nearest } from "../../sql/nearest";
import { nameText } from "../../sql/quote";
import type { Span } from "../../sql/span";
import { sameType } from "../../types/predicates";
import { bindExpression } from "../expressions/bind";
import { cast } from "../expressions/build";
import { column, type Expr } from "../expressions/expr";
import { inMilliseconds, type Field } from "../field";
import { project, unitRow } from "../logical/build";
import { columnOf, namesOf, range, substitute, withUniqueNames } from "../logical/columns";
import type { LogicalNode, Scan } from "../logical/nodes";
import { transformUp } from "../logical/tree";
import { optionsHints, withHintedOptions } from "./hints";
import { bindQuery } from "./query";
import { relationOf } from "./relation";
import { scopeOf } from "./scope";
import type { Surroundings } from "./surroundings";

/** A WITH name, a view or a table, and the qualifiers that its columns answer to. */
export function bindNamedTable(
  name: Ast.Name,
  hints: readonly Ast.Hint[],
  around: Surroundings,
): { node: LogicalNode; path: string[] } {
  const short = name.parts.length === 1 ? name.parts[0].name : undefined;
  const common = short === undefined ? undefined : around.commonTables.get(short);
  if (common && short !== undefined) return { node: common, path: [short] };

  const relation = resolveRelation(name, short, around);
  const path = [relation.path.catalog, relation.path.database, relation.path.name];
  if (relation.kind === "table") {
    return { node: bindScan(withHintedOptions(relation, hints, around.context.settings), name.span, around), path };
  }
  const [options] = optionsHints(hints);
  if (options)
    throw new SqlError(`${nameText(relation.path.name)} is a view, and only a table takes OPTIONS.`, {
      span: options.span,
    });
  return { node: bindView(relation, around.origin ?? name.span, around), path };
}

function resolveRelation(
  name: Ast.Name,
  short: string | undefined,
  around: Surroundings,
): ReturnType<Surroundings["context"]["catalog"]["resolveRelation"]> {
  try {
    return around.context.catalog.resolveRelation(name, around.namespace);
  } catch (error) {
    const meant = short === undefined ? undefined : nearest(short, around.commonTables.keys());
    if (meant === undefined || !(error instanceof SqlError)) throw error;
    const text = nameText(meant);
    throw new SqlError(error.message, {
      span: name.span,
      hint: `Did you mean ${text}?`,
      fix: replaceWith(name.span, text),
    });
  }
}

/** Runs a step on text of another statement, whose places mean nothing here: errors and warnings point at `origin`. */
export function atOrigin<T>(origin: Span, warn: Warn, step: (warn: Warn) => T, prefix = ""): T {
  try {
    return step(({ message, hint }) => warn({ message, hint, span: origin }));
  } catch (error) {
    if (!(error instanceof SqlError)) throw error;
    throw new SqlError(prefix + error.message, { span: origin, hint: error.hint, cause: error.cause });
  }
}

function bindView(view: ViewDefinition, origin: Span, around: Surroundings): LogicalNode {
  const id = quotedPath(view.path);
  const name = nameText(view.path.name);
  if (around.views.includes(id)) throw new SqlError(`The view ${name} reads itself.`);
  const outermost = around.views.length === 0;
  const bind = (warn: Warn): LogicalNode => {
    const context = { ...around.context, warn };
    const inside = {
      ...around,
      context,
      warn,
      origin,
      namespace: view.namespace,
      views: [...around.views, id],
      commonTables: new Map(),
      outerColumn: undefined,
    };
    const node = bindQuery(view.query, inside, true);
    const kept = viewProjection(view, namesOf({ fields: withUniqueNames(node.fields) }));
    // A view keeps the types that it was made with, even if what it reads has changed since.
    const values = kept.map((index, i) => {
      const [value, { type }] = [columnOf(node, index), view.columns[i]];
      return sameType(value.type, type) ? value : cast(value, type, around);
    });
    return { ...project(node, values, namesOf({ fields: view.columns })), view: id };
  };
  const node = atOrigin(origin, around.warn, bind, outermost ? `In the view ${name}: ` : "");
  return outermost ? transformUp(node, (each) => ({ ...each, span: origin })) : node;
}

export function leftOutOfStar({ columns }: TableDefinition, settings: Settings): string[] {
  const strategies = readSetting(settings, "table.column-expansion-strategy")
    .toUpperCase()
    .split(/\s*;\s*/);
  const excludes = (kind: string): boolean => strategies.includes(`EXCLUDE_${kind}_VIRTUAL_METADATA_COLUMNS`);
  return columns
    .filter(
      (each) => each.kind === "metadata" && each.virtual && excludes(each.key === undefined ? "DEFAULT" : "ALIASED"),
    )
    .map(({ name }) => name);
}

/** Binds an expression of a table's definition against its columns. */
export function bindOverFields(expression: Ast.Expression, fields: readonly Field[], around: Surroundings): Expr {
  return bindExpression(expression, scopeOf({ relation: relationOf({ ...unitRow(), fields }) }, around));
}

function bindScan(table: TableDefinition, span: Span, around: Surroundings): Scan {
  const fields = table.columns.map((each): Field => {
    const { name, type } = each;
    if (each.kind === "computed" && each.proctime) return { name, type, time: "proctime" };
    return name === table.watermark?.column && !around.batch ? { name, type, time: "rowtime" } : { name, type };
  });
  const origin = around.origin ?? span;
  const traits = atOrigin(origin, around.warn, (warn) => around.context.inspector.source(table, warn));
  // What there is to say about these expressions was said when the table was defined.
  const quiet = { ...around, origin, warn: () => undefined, outerColumn: undefined };
  const bind = (expression: Ast.Expression): Expr =>
    atOrigin(origin, quiet.warn, () => bindOverFields(expression, fields, quiet));
  const plain = table.columns.map((each, i) =>
    each.kind === "computed" ? bind(each.expression) : column(i, each.type),
  );
  const definitions = plain.map((definition) => substitute(definition, plain));
  const timeColumn = fields.findIndex((field) => field.time === "rowtime");
  const watermark =
    table.watermark && timeColumn !== -1 ? { timeColumn, expression: bind(table.watermark.expression) } : undefined;
  return {
    kind: "scan",
    inputs: [],
    fields: fields.map(inMilliseconds),
    table,
    traits,
    columns: range(fields.length),
    definitions,
    watermark,
    span,
  };
}
