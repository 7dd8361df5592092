import type { Relation } from "../catalog/objects";
import type { Column } from "../catalog/table";
import { findBuiltIn } from "../functions/registry";
import { usages } from "../functions/signature";
import type { Describe } from "../sql/ast";
import { SqlError } from "../sql/error";
import { quoteString } from "../sql/quote";
import { BOOLEAN, STRING } from "../types/logical-type";
import { shapeText } from "../types/text";
import type { Execution } from "./context";
import { describedCatalog } from "./namespaces";
import { listing, textListing, type Outcome } from "./outcome";
import { storedText } from "./stored-text";

const INFO = ["info name", "info value"];

/** What follows a column's name or type in its definition. */
export function columnExtras(column: Column): string | null {
  if (column.kind === "physical") return null;
  if (column.kind === "computed") return `AS ${storedText(column.expression)}`;
  return `METADATA${column.key === undefined ? "" : ` FROM ${quoteString(column.key)}`}${column.virtual ? " VIRTUAL" : ""}`;
}

export interface ColumnFacts extends Pick<Column, "name" | "type" | "comment"> {
  readonly time?: "rowtime" | "proctime";
  readonly key?: string;
  readonly extras?: string | null;
  readonly watermark?: string;
}

export function columnFacts(relation: Relation): readonly ColumnFacts[] {
  if (relation.kind === "view") return relation.columns;
  const { primaryKey, watermark } = relation;
  return relation.columns.map((column) => {
    const { name, type, comment } = column;
    const isRowtime = watermark?.column === name;
    return {
      name,
      type,
      comment,
      time: isRowtime ? "rowtime" : column.kind === "computed" && column.proctime ? "proctime" : undefined,
      key: primaryKey?.columns.includes(name) ? `PRI(${primaryKey.columns.join(", ")})` : undefined,
      extras: columnExtras(column),
      watermark: isRowtime ? storedText(watermark.expression) : undefined,
    };
  });
}

/** The comment column is there only if some column has a comment. */
export function describeRelation(relation: Relation, keep: (name: string) => boolean = () => true): Outcome {
  const facts = columnFacts(relation);
  const names = ["name", "type", "null", "key", "extras", "watermark"];
  if (facts.some(({ comment }) => comment !== undefined)) names.push("comment");
  const rows = facts
    .filter(({ name }) => keep(name))
    .map(({ name, type, time, key, extras, watermark, comment }) => {
      const typeName = time ? `${shapeText(type)} *${time.toUpperCase()}*` : shapeText(type);
      return [name, typeName, type.nullable, key, extras, watermark, comment]
        .slice(0, names.length)
        .map((cell) => cell ?? null);
    });
  return listing(
    names.map((name) => ({ name, type: name === "null" ? BOOLEAN : STRING })),
    rows,
  );
}

function describeCatalog({ name, extended }: Describe, { catalog }: Execution): Outcome {
  const definition = describedCatalog(catalog, name);
  const options = [...definition.options].filter(([key]) => extended && key !== "type");
  return textListing(INFO, [
    ["name", definition.name],
    ["type", definition.options.get("type") ?? ""],
    ["comment", definition.comment ?? null],
    ...options.map(([key, value]) => [`option:${key}`, value]),
  ]);
}

function describeFunction({ name, extended }: Describe, { catalog }: Execution): Outcome {
  const parts = name.parts.map((part) => part.name);
  const builtIn = parts.length === 1 ? findBuiltIn(parts[0]) : undefined;
  const definition = catalog.functions.definition(parts, builtIn !== undefined, catalog.current);
  const body = definition
    ? catalog.functions.implementationOf(definition)
    : (catalog.findFunction(parts, builtIn !== undefined) ?? builtIn);
  if (!definition && !body) throw new SqlError(`There is no function ${parts.join(".")}.`, { span: name.span });
  const rows = [
    ["is system function", String(definition?.system ?? true)],
    ["is temporary", String(definition?.temporary ?? body !== builtIn)],
  ];
  if (definition && !definition.system) {
    const { path, className, language, jars } = definition;
    rows.push(["identifier", `${path.catalog}.${path.database}.${path.name}`], ["class name", className]);
    rows.push(["function language", language], ["resource uris", `[${jars.join(", ")}]`]);
  }
  if (extended && body) {
    rows.push(["kind", body.kind.toUpperCase()], ["is deterministic", String(body.deterministic ?? true)]);
    rows.push(["signature", usages(body).join("\n")]);
  }
  return textListing(INFO, rows);
}

export function describe(statement: Describe, execution: Execution): Outcome {
  switch (statement.object) {
    case "table":
      return describeRelation(execution.catalog.resolveRelation(statement.name));
    case "catalog":
      return describeCatalog(statement, execution);
    case "function":
      return describeFunction(statement, execution);
    case "database":
      throw new SqlError("Flink cannot describe a database.", { hint: "SHOW TABLES FROM it lists what it holds." });
  }
}
