import type { Expression, Name } from "../../sql/ast";
import { replaceWith, SqlError } from "../../sql/error";
import { nearest } from "../../sql/nearest";
import { nameText } from "../../sql/quote";
import { childNodes } from "../../sql/walk";
import type { Mention, TableDraft } from "./draft";

export function findColumn<T extends Mention>(columns: readonly T[], { name, span }: Mention): T {
  const found = columns.find((column) => column.name === name);
  if (found) return found;
  const names = columns.map((column) => column.name);
  const meant = nearest(name, names);
  throw new SqlError(`The table has no column ${nameText(name)}.`, {
    span,
    hint: meant ? `Did you mean ${nameText(meant)}?` : `Its columns are: ${names.map(nameText).join(", ")}.`,
    fix: meant && span ? replaceWith(span, nameText(meant)) : undefined,
  });
}

/** The columns that an expression of a table reads. */
export function columnsRead(expression: Expression): Name["parts"] {
  if (expression.kind === "name") return expression.parts.slice(0, 1);
  const callee = expression.kind === "call" ? expression.name : undefined;
  return childNodes(expression).flatMap((child) => (child === callee ? [] : columnsRead(child as Expression)));
}

/** A key makes its columns NOT NULL only if the statement declares them itself. */
export function checkInheritedKey({ primaryKey, columns }: TableDraft, origin: string, hint: string): void {
  for (const mention of primaryKey?.columns ?? []) {
    const column = findColumn(columns, mention);
    if (column.span || column.kind !== "physical" || !column.type.nullable) continue;
    const message = `In ${origin}, ${nameText(column.name)} can be NULL, so it cannot be in the primary key.`;
    throw new SqlError(message, { span: mention.span, hint });
  }
}
