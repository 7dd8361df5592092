import type { ViewDefinition } from "../catalog/objects";
import { queryFields } from "../planner";
import type { Alter, CreateView, Identifier, Query, Select, SelectItem } from "../sql/ast";
import { SqlError } from "../sql/error";
import { nameText } from "../sql/quote";
import type { Execution } from "./context";
import { done, type Outcome } from "./outcome";
import { addRelation, relationToAlter, renameRelation, replaceRelation } from "./relations";

export function writtenName({ alias, expression }: SelectItem): Identifier | undefined {
  return alias ?? (expression.kind === "name" ? expression.parts.at(-1) : undefined);
}

function repeatedColumn({ name, span }: Identifier): SqlError {
  return new SqlError(`The view would have two columns named ${nameText(name)}.`, {
    span,
    hint: "Give one of them another name.",
  });
}

/** The SELECT that gives a query's columns their names. */
export function namingSelect(query: Query): Select | undefined {
  if (query.kind === "set-operation") return namingSelect(query.inputs[0]);
  if (query.kind === "ordered") return namingSelect(query.query);
  if (query.kind === "with") return namingSelect(query.body);
  return query.kind === "select" ? query : undefined;
}

/** A query may repeat a name, and the planner then numbers the second. A view may not. */
function checkNamesDiffer(query: Query, names: readonly string[]): void {
  const select = namingSelect(query);
  if (!select) return;
  const isStar = (item: SelectItem): boolean => item.expression.kind === "star";
  const [firstStar, lastStar] = [select.items.findIndex(isStar), select.items.findLastIndex(isStar)];
  select.items.forEach((item, i) => {
    const written = writtenName(item);
    const position = i > lastStar ? i + names.length - select.items.length : i < firstStar ? i : -1;
    if (written && position >= 0 && names[position] !== written.name && names.includes(written.name))
      throw repeatedColumn(written);
  });
}

function define(
  query: Query,
  names: readonly Identifier[] | undefined,
  execution: Execution,
): Omit<ViewDefinition, "path"> {
  const fields = queryFields(query, execution);
  const queryColumns = fields.map((field) => field.name);
  if (!names) checkNamesDiffer(query, queryColumns);
  else if (names.length !== fields.length) {
    throw new SqlError(`The view names ${names.length} of its columns, and its query gives ${fields.length}.`, {
      span: { start: names[0].span.start, end: names[names.length - 1].span.end },
      hint: `The query gives ${queryColumns.map(nameText).join(", ")}.`,
    });
  }
  const repeated = names?.find(({ name }, i) => names.findIndex((other) => other.name === name) < i);
  if (repeated) throw repeatedColumn(repeated);
  const columns = fields.map(({ name, type, time }, i) => ({ name: names?.[i].name ?? name, type, time }));
  return { query, namespace: execution.catalog.current, columns, queryColumns };
}

export function createView(statement: CreateView, execution: Execution): Outcome {
  const { name, query, columns, temporary, comment } = statement;
  const { catalog } = execution;
  const view = { path: catalog.qualify(name), comment, ...define(query, columns, execution) };
  return addRelation({ kind: "view", temporary, ...view }, statement, catalog);
}

export function alterView(statement: Alter, execution: Execution): Outcome {
  const { catalog } = execution;
  const { change } = statement;
  const old = relationToAlter("view", statement, catalog);
  if (old && change.kind === "rename") return renameRelation(old, change.to, catalog);
  if (old && change.kind === "set-query")
    return replaceRelation(old, { ...old, ...define(change.query, undefined, execution) }, catalog);
  return done("There was nothing to alter");
}
