// The changes to a table's definition that would mend a query.
import type { TableDefinition } from "../catalog/table";
import type { Amendment } from "../sql/error";
import { nameText } from "../sql/quote";
import { isTimestamp } from "../types/predicates";

const USUAL_DELAY = "INTERVAL '5' SECOND";

function pathOf({ path }: TableDefinition): string[] {
  return [path.catalog, path.database, path.name];
}

export function watermarkClause(column: string, delay = USUAL_DELAY): string {
  return `WATERMARK FOR ${nameText(column)} AS ${nameText(column)} - ${delay}`;
}

/** Without a `column`, it is for the table's only timestamp. */
export function addWatermark(table: TableDefinition, column?: string): Amendment | undefined {
  const candidates = table.columns.flatMap((own) =>
    isTimestamp(own.type) && (column ?? own.name) === own.name && !(own.kind === "computed" && own.proctime)
      ? [{ name: own.name, type: own.type }]
      : [],
  );
  if (table.watermark || candidates.length !== 1) return undefined;
  const [{ name, type }] = candidates;
  const narrowed = `${type.kind}(3)${type.nullable ? "" : " NOT NULL"}`;
  return {
    title: `Add a WATERMARK to ${nameText(table.path.name)}`,
    table: pathOf(table),
    clause: watermarkClause(name),
    retype: type.precision > 3 ? { column: name, type: narrowed } : undefined,
  };
}

/** `delay` is an interval in SQL. */
export function changeDelay(table: TableDefinition, delay: string, title: string): Amendment | undefined {
  const { watermark } = table;
  return watermark && { title, table: pathOf(table), clause: watermarkClause(watermark.column, delay), replaces: true };
}

/** Flink refuses a key on a plain Kafka table of inserts. */
export function takesPrimaryKey(table: TableDefinition, appendOnly: boolean): boolean {
  return !(appendOnly && table.options.get("connector") === "kafka");
}

export function addPrimaryKey(table: TableDefinition, columns: readonly string[]): Amendment | undefined {
  const physical = columns.every((name) => table.columns.some((own) => own.name === name && own.kind === "physical"));
  if (table.primaryKey || columns.length === 0 || !physical) return undefined;
  const key = `PRIMARY KEY (${[...new Set(columns)].map(nameText).join(", ")})`;
  return { title: `Add ${key} to ${nameText(table.path.name)}`, table: pathOf(table), clause: `${key} NOT ENFORCED` };
}
