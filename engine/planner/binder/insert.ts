import type { Column, TableDefinition } from "../../catalog/table";
import type { SinkTraits } from "../../catalog/table-traits";
import type * as Ast from "../../sql/ast";
import { replaceWith, SqlError } from "../../sql/error";
import { nearest } from "../../sql/nearest";
import { nameText } from "../../sql/quote";
import type { Span } from "../../sql/span";
import { counted } from "../../sql/wording";
import { canCastImplicitly } from "../../types/cast-rules";
import { isString } from "../../types/predicates";
import { typeText } from "../../types/text";
import type { Value } from "../../types/value";
import { cast, coerce } from "../expressions/build";
import { literal, type Expr } from "../expressions/expr";
import type { Field } from "../field";
import { nullOf, project } from "../logical/build";
import { columnOf } from "../logical/columns";
import type { LogicalNode } from "../logical/nodes";
import { withHintedOptions } from "./hints";
import { bindQuery } from "./query";
import type { Surroundings } from "./surroundings";
import { partsOf } from "./syntax-tools";
import { atOrigin, bindOverFields } from "./table";

export interface BoundInsert {
  /** Gives a value of the right type for each of `columns`. */
  readonly input: LogicalNode;
  readonly table: TableDefinition;
  readonly traits: SinkTraits;
  /** The columns that are written: all but the computed and the virtual ones. */
  readonly columns: readonly Column[];
  /** Whether any column of the query is of another kind than its target. */
  readonly converts: boolean;
  readonly overwrite: boolean;
  readonly staticPartition: ReadonlyMap<string, Value>;
  readonly span: Span;
}

export function bindInsert(insert: Ast.Insert, around: Surroundings): BoundInsert {
  const { catalog, settings, inspector } = around.context;
  const { span } = insert.table;
  const relation = catalog.resolveRelation(insert.table);
  if (relation.kind === "view")
    throw new SqlError(`${nameText(relation.path.name)} is a view, and only a table can be written to.`, { span });
  const table = withHintedOptions(relation, insert.hints, settings);
  const traits = atOrigin(span, around.warn, (warn) => inspector.sink(table, warn));
  checkAbilities(insert, table, traits, around.batch);

  const columns = table.columns.filter(
    (each) => each.kind === "physical" || (each.kind === "metadata" && !each.virtual),
  );
  const staticPartition = bindPartition(insert.partition, table, around);
  const open = columns.filter(({ name }) => !staticPartition.has(name));
  const targets = insert.columns ? listedColumns(insert.columns, open, table) : open;
  const query = bindQuery(insert.query, around, true);
  checkFit(query.fields, targets, insert, table);

  const values = columns.map((each): Expr => {
    const position = targets.indexOf(each);
    if (position !== -1) return coerce(columnOf(query, position), each.type);
    const fixed = staticPartition.get(each.name);
    if (fixed !== undefined) return literal(fixed, each.type);
    if (each.type.nullable) return nullOf(each.type);
    throw new SqlError(`The column ${nameText(each.name)} is NOT NULL, so the column list cannot leave it out.`, {
      span,
    });
  });
  const input = project(
    query,
    values,
    columns.map(({ name }) => name),
  );
  const converts = query.fields.some(({ type }, i) => type.kind !== targets[i].type.kind && !isString(type));
  return { input, table, traits, columns, converts, overwrite: insert.overwrite, staticPartition, span };
}

function checkAbilities(
  { overwrite, table: { span } }: Ast.Insert,
  table: TableDefinition,
  traits: SinkTraits,
  batch: boolean,
): void {
  const connector = `The connector of ${nameText(table.path.name)}`;
  if (overwrite && !traits.overwrite)
    throw new SqlError(`${connector} cannot overwrite.`, { span, hint: "Write INSERT INTO." });
  if (overwrite && !batch) {
    throw new SqlError("INSERT OVERWRITE works only in batch mode.", {
      span,
      hint: "Run SET 'execution.runtime-mode' = 'batch' first, or write INSERT INTO.",
    });
  }
  if (table.partitionKeys.length > 0 && !traits.partitioning) {
    throw new SqlError(`${connector} cannot write partitions.`, {
      span,
      hint: "Leave PARTITIONED BY out of the table's definition.",
    });
  }
}

function bindPartition(
  values: readonly Ast.PartitionValue[],
  table: TableDefinition,
  around: Surroundings,
): Map<string, Value> {
  const { partitionKeys } = table;
  return new Map(
    values.map(({ column: { name, span }, value }) => {
      const target = table.columns.find((each) => each.name === name);
      if (!target || !partitionKeys.includes(name)) {
        const hint =
          partitionKeys.length > 0
            ? `It is partitioned by ${partitionKeys.map(nameText).join(", ")}.`
            : "It has no PARTITIONED BY clause.";
        throw new SqlError(`${nameText(name)} is not a partition column of ${nameText(table.path.name)}.`, {
          span,
          hint,
        });
      }
      const typed = cast(bindOverFields(value, [], around), target.type, { ...around, span: value.span });
      return [name, around.context.evaluate(typed)];
    }),
  );
}

function listedColumns(names: readonly Ast.Name[], open: readonly Column[], table: TableDefinition): Column[] {
  const listed: Column[] = [];
  for (const written of names) {
    const { span } = written;
    const name = partsOf(written).join(".");
    const target = open.find((each) => each.name === name);
    if (target && listed.includes(target))
      throw new SqlError(`The column ${nameText(name)} is in the list twice.`, { span });
    if (target) {
      listed.push(target);
      continue;
    }
    if (table.columns.some((each) => each.name === name)) {
      throw new SqlError(`The column ${nameText(name)} takes no value: it is computed, virtual, or set by PARTITION.`, {
        span,
      });
    }
    const meant = nearest(
      name,
      open.map((each) => each.name),
    );
    throw new SqlError(`There is no column ${nameText(name)} in ${nameText(table.path.name)}.`, {
      span,
      hint:
        meant === undefined
          ? `Its columns are ${open.map((each) => nameText(each.name)).join(", ")}.`
          : `Did you mean ${nameText(meant)}?`,
      fix: meant === undefined ? undefined : replaceWith(span, nameText(meant)),
    });
  }
  return listed;
}

function checkFit(
  given: readonly Field[],
  targets: readonly Column[],
  insert: Ast.Insert,
  table: TableDefinition,
): void {
  const sink = nameText(table.path.name);
  const fits = (i: number): boolean =>
    i < given.length && i < targets.length && canCastImplicitly(given[i].type, targets[i].type);
  const misfit = targets.findIndex((_, i) => !fits(i));
  if (misfit === -1 && given.length === targets.length) return;
  const lists = alignedLists(given, targets, sink, fits);
  if (given.length !== targets.length) {
    throw new SqlError(
      `The query gives ${counted(given.length, "column")}, but ${sink} takes ${targets.length}.\n${lists}`,
      {
        span: insert.query.span,
        hint: "Columns are matched by position. To fill only some, list them after the table's name.",
      },
    );
  }
  const item = selectItem(insert.query, misfit, given.length);
  const wanted = typeText({ ...targets[misfit].type, nullable: true });
  const { start, end } = item?.span ?? insert.query.span;
  const edits = [
    { span: { start, end: start }, text: "CAST(" },
    { span: { start: end, end }, text: ` AS ${wanted})` },
  ];
  throw new SqlError(
    `Column ${misfit + 1} of the query is ${typeText(given[misfit].type)}, which does not fit ${nameText(targets[misfit].name)} in ${sink}.\n${lists}`,
    {
      span: { start, end },
      hint: `Columns are matched by position, not by name. Reorder them, or CAST this one to ${wanted}.`,
      fix: item && { title: `Cast to ${wanted}`, edits },
    },
  );
}

function selectItem(query: Ast.Query, position: number, width: number): Ast.Expression | undefined {
  if (query.kind === "with") return selectItem(query.body, position, width);
  if (query.kind !== "select" || query.items.length !== width) return undefined;
  const { expression } = query.items[position];
  return expression.kind === "star" ? undefined : expression;
}

function alignedLists(
  given: readonly Field[],
  targets: readonly Column[],
  sink: string,
  fits: (i: number) => boolean,
): string {
  const describe = (field: Field | undefined): string =>
    field ? `${nameText(field.name)} ${typeText(field.type)}` : "(none)";
  const rows = Array.from({ length: Math.max(given.length, targets.length) }, (_, i) => [
    fits(i) ? " " : "✗",
    describe(given[i]),
    describe(targets[i]),
  ]);
  const width = rows.reduce((widest, row) => Math.max(widest, row[1].length), "query".length);
  return [[" ", "query", sink], ...rows]
    .map(([mark, left, right]) => `${mark} ${left.padEnd(width)}  ${right}`)
    .join("\n");
}
