// Short texts about catalog objects, for completion and hover.
import type { Relation } from "../catalog/objects";
import { nameText } from "../sql/quote";
import { columnFacts, type ColumnFacts } from "../statements/describe";
import { typeText } from "../types/text";

/** Empty for a computed column of a table that is still being written, whose type is not known yet. */
export function columnType({ type }: ColumnFacts): string {
  return type.kind === "NULL" ? "" : typeText(type);
}

export function columnLine(column: ColumnFacts): string {
  return [nameText(column.name), columnType(column), column.extras].filter(Boolean).join(" ");
}

export function columnNotes({ time, key, watermark, comment }: ColumnFacts): string | undefined {
  const notes = [
    comment,
    time &&
      `${time === "rowtime" ? "Event" : "Processing"} time${watermark ? `, with the watermark ${watermark}` : ""}.`,
    key && "In the primary key.",
  ];
  return notes.filter(Boolean).join("\n") || undefined;
}

export function relationKind(relation: Relation): string {
  const connector = relation.kind === "table" ? relation.options.get("connector") : undefined;
  return [relation.temporary && "temporary", connector, relation.kind].filter(Boolean).join(" ");
}

export function relationSchema(relation: Relation): string {
  const lines = columnFacts(relation).map((column) => `  ${columnLine(column)}`);
  return `${nameText(relation.path.name)} (\n${lines.join(",\n")}\n)`;
}
