import { OptionError } from "../formats/options";
import type { CreateTable } from "../sql/ast";
import { replaceWith, SqlError } from "../sql/error";
import { quoteString } from "../sql/quote";
import type { StatementContext } from "../statements/context";
import type { Diagnostic } from "./types";

function failureOf(use: () => unknown): SqlError | undefined {
  try {
    use();
    return undefined;
  } catch (error) {
    if (error instanceof SqlError) return error;
    throw error;
  }
}

function atOption(error: OptionError, { properties, name }: CreateTable): Diagnostic {
  const { message, hint, key, repair } = error;
  const property = properties.findLast((written) => written.key === key);
  // A table that lacks an option can still be the base of a LIKE, and a cluster may have more connectors.
  const severity = property && key !== "connector" ? "error" : "warning";
  if (!property) return { severity, message, hint, span: name.span };
  if (!repair) return { severity, message, hint, span: property.span };
  const [span, text] = "key" in repair ? [property.keySpan, repair.key] : [property.valueSpan, repair.value];
  return { severity, message, hint, span, fix: replaceWith(span, quoteString(text)) };
}

/** CREATE TABLE takes any options. An editor can say at once that the table could be neither read nor written. */
export function checkOptions(statement: CreateTable, { catalog, inspector }: StatementContext): Diagnostic[] {
  const table = catalog.relations.get(catalog.qualify(statement.name), statement.temporary);
  if (table?.kind !== "table" || statement.properties.length === 0) return [];
  const reading = failureOf(() => inspector.source(table, () => {}));
  const writing = reading && failureOf(() => inspector.sink(table, () => {}));
  if (!writing) return [];
  const error = [reading, writing].find((failure) => failure instanceof OptionError);
  return error ? [atOption(error, statement)] : [];
}
