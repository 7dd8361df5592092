import type { CreateTable } from "../../sql/ast";
import { SqlError } from "../../sql/error";
import type { Execution } from "../context";
import type { Outcome } from "../outcome";
import { addRelation } from "../relations";
import { checkInheritedKey } from "./columns";
import { draftOfStatement } from "./draft";
import { mergeLike } from "./like";
import { resolveTable } from "./resolve";

/** As in Flink, the options are not checked until the table is used. */
export function createTable(statement: CreateTable, execution: Execution): Outcome {
  const { catalog } = execution;
  const { name, like, temporary, columnOrder, verb } = statement;
  if (verb === "REPLACE")
    throw new SqlError("REPLACE TABLE needs AS and a query.", { hint: "Drop the table and create it again." });
  if (columnOrder.length > 0) {
    throw new SqlError("Each column needs a type.", {
      span: columnOrder[0].span,
      hint: "Write, for example, id BIGINT.",
    });
  }
  const own = draftOfStatement(statement, catalog.qualify(name));
  const draft = like ? mergeLike(own, like, catalog) : own;
  checkInheritedKey(draft, "the table after LIKE", "Declare it NOT NULL there, or write the columns out here.");
  const table = resolveTable(draft, execution);
  return addRelation({ kind: "table", temporary, ...table }, statement, catalog);
}
