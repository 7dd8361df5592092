import type { ColumnDefinition, Distribution, Identifier, KeyConstraint, TableElement } from "../ast";
import { columnType } from "./data-types";
import { accept, after, branch, closed, here, oneOf, optional, optionalPick, pick, read, rule, since } from "./dsl";
import { expression } from "./expressions";
import { columnList, dottedName, identifier, text, wholeNumber } from "./names";

export function comment(): string | undefined {
  return after("COMMENT", text);
}

function constraint(columns: () => readonly Identifier[]): KeyConstraint {
  const start = here();
  const name = after("CONSTRAINT", identifier);
  const type = pick("PRIMARY KEY", "UNIQUE");
  const key = { name, type, columns: columns(), enforced: optionalPick("NOT ENFORCED", "ENFORCED") !== "NOT ENFORCED" };
  return { kind: "constraint", ...key, span: since(start) };
}

const typedColumn = rule("typedColumn", (name: Identifier, start: number): ColumnDefinition => {
  const type = columnType();
  return oneOf<ColumnDefinition>("METADATA", [
    () => {
      read("METADATA");
      const source = { key: after("FROM", () => text("a metadata key in single quotes")), virtual: accept("VIRTUAL") };
      return { kind: "metadata-column", name, type, ...source, comment: comment(), span: since(start) };
    },
    () => {
      const key = optional("PRIMARY KEY", () => constraint(() => [name]));
      return { kind: "physical-column", name, type, constraint: key, comment: comment(), span: since(start) };
    },
  ]);
});

const column = rule("column", (): ColumnDefinition => {
  const start = here();
  const name = identifier("a new column");
  return oneOf<ColumnDefinition>("a data type", [
    () => typedColumn(name, start),
    () =>
      read("AS") && { kind: "computed-column", name, expression: expression(), comment: comment(), span: since(start) },
  ]);
});

export const tableElement = rule("tableElement", (): TableElement => {
  const start = here();
  return oneOf<TableElement>("a new column", [
    column,
    () => constraint(columnList),
    () => {
      read("WATERMARK FOR");
      const name = closed(dottedName("a column name"), "AS");
      return { kind: "watermark", column: name, expression: expression(), span: since(start) };
    },
  ]);
});

/** What follows DISTRIBUTED or DISTRIBUTION. */
export const distribution = rule("distribution", (): Distribution => {
  const start = here();
  const buckets = (): number => closed(wholeNumber(), "BUCKETS");
  const parts = branch<Omit<Distribution, "kind" | "span">>({
    BY: () => ({ algorithm: optionalPick("HASH", "RANGE"), columns: columnList(), buckets: after("INTO", buckets) }),
    INTO: () => ({ columns: [], buckets: buckets() }),
  });
  return { kind: "distribution", ...parts, span: since(start) };
});
