import type { Relation } from "../../catalog/objects";
import { planInserts, queryFields } from "../../planner";
import type { CreateTable, Identifier, Insert, Name, Query } from "../../sql/ast";
import { SqlError } from "../../sql/error";
import { nameText } from "../../sql/quote";
import { canCastImplicitly } from "../../types/cast-rules";
import type { RowField } from "../../types/logical-type";
import { typeText } from "../../types/text";
import type { Execution } from "../context";
import { done, type Outcome, type RowsOutcome } from "../outcome";
import { addRelation, relationLabel } from "../relations";
import { checkInheritedKey, findColumn } from "./columns";
import { draftOfStatement, type DraftColumn } from "./draft";
import { resolveTable } from "./resolve";

/** A declared column that has the name of one of the query's takes its values. */
function retyped(field: RowField, declared: DraftColumn): DraftColumn {
  const { name, span } = declared;
  if (declared.kind === "computed" || (declared.kind === "metadata" && declared.virtual)) {
    throw new SqlError(`The query gives a column ${nameText(name)}, so the table must store it.`, { span });
  }
  if (canCastImplicitly(field.type, declared.type) && (declared.type.nullable || !field.type.nullable)) return declared;
  throw new SqlError(
    `The query gives ${nameText(name)} as ${typeText(field.type)}, which does not fit ${typeText(declared.type)}.`,
    {
      span,
      hint: "CAST it in the query.",
    },
  );
}

/** New columns come first, then those of the query. */
function mergeColumns(fields: readonly RowField[], declared: readonly DraftColumn[]): DraftColumn[] {
  const added = declared.filter(({ name }) => !fields.some((field) => field.name === name));
  const given = fields.map((field): DraftColumn => {
    const own = declared.find(({ name }) => name === field.name);
    return own ? retyped(field, own) : { kind: "physical", name: field.name, type: field.type };
  });
  return [...added, ...given];
}

function reordered(columns: readonly DraftColumn[], order: readonly Identifier[]): DraftColumn[] {
  const listed = order.map((name) => findColumn(columns, name));
  if (listed.length === columns.length && new Set(listed).size === listed.length) return listed;
  throw new SqlError("A list of names must name each column of the query once.", {
    span: order[0].span,
    hint: `The query gives ${columns.map(({ name }) => nameText(name)).join(", ")}.`,
  });
}

function register(table: Relation, statement: CreateTable, { catalog }: Execution): RowsOutcome {
  const old = catalog.relations.get(table.path, false);
  const { span } = statement.name;
  if (!old && statement.verb === "REPLACE") {
    throw new SqlError(`There is no ${relationLabel(table, catalog)} to replace.`, {
      span,
      hint: "Write CREATE OR REPLACE TABLE.",
    });
  }
  if (old?.kind !== "table" || statement.verb === "CREATE") return addRelation(table, statement, catalog);
  return done(`Replaced ${relationLabel(table, catalog)}`, catalog.relations.exchange(old, table));
}

/** CREATE TABLE AS and REPLACE TABLE AS: a table, and an insert that fills it. */
export function createTableAs(statement: CreateTable, query: Query, execution: Execution): Outcome {
  const { name, span, columnOrder } = statement;
  if (statement.temporary) {
    throw new SqlError("Flink cannot create a temporary table from a query.", {
      hint: "Leave TEMPORARY out, or create a view.",
    });
  }
  const fields = queryFields(query, execution);
  const declared = draftOfStatement(statement, execution.catalog.qualify(name));
  const columns = mergeColumns(fields, declared.columns);
  const draft = { ...declared, columns: columnOrder.length > 0 ? reordered(columns, columnOrder) : columns };
  checkInheritedKey(draft, "the query", "Give it a value with COALESCE.");
  const table: Relation = { kind: "table", temporary: false, ...resolveTable(draft, execution) };
  const { message, undo } = register(table, statement, execution);
  const target = ({ name }: RowField): Name => ({
    kind: "name",
    parts: [{ kind: "identifier", name, quoted: true, span }],
    span,
  });
  // Under IF NOT EXISTS the rows go, by position, into the table that was there.
  const targets = undo ? fields.map(target) : undefined;
  const insert: Insert = {
    kind: "insert",
    overwrite: false,
    table: name,
    hints: [],
    partition: [],
    columns: targets,
    query,
    span,
  };
  try {
    return { kind: "insert", plan: planInserts([insert], execution), message, undo };
  } catch (error) {
    undo?.();
    throw error;
  }
}
