import { readSetting, type Settings } from "../../catalog/settings";
import type { TableDefinition } from "../../catalog/table";
import type * as Ast from "../../sql/ast";
import { parseDuration } from "../../sql/duration";
import { replaceWith, SqlError } from "../../sql/error";
import { nearest } from "../../sql/nearest";
import { findTable, type Relation } from "./relation";

/** These choose among a cluster's ways to join, and change no result. */
const JOIN_HINTS = ["BROADCAST", "SHUFFLE_HASH", "SHUFFLE_MERGE", "NEST_LOOP", "MULTI_JOIN"];
const PROPERTY_HINTS = ["OPTIONS", "STATE_TTL", "LOOKUP"];
const HINTS = [...JOIN_HINTS, ...PROPERTY_HINTS];

function nameOf(hint: Ast.Hint): string {
  return hint.name.name.toUpperCase();
}

function checkHint(hint: Ast.Hint): void {
  const name = nameOf(hint);
  const { span } = hint;
  if (!HINTS.includes(name)) {
    const meant = nearest(name, HINTS);
    const fix = meant === undefined ? undefined : replaceWith(hint.name.span, meant);
    throw new SqlError(`There is no hint ${name}.`, {
      span: hint.name.span,
      hint: `The hints are ${HINTS.join(", ")}.`,
      fix,
    });
  }
  if (JOIN_HINTS.includes(name) && hint.values.length === 0)
    throw new SqlError(`${name} takes the names of tables, as in ${name}(orders).`, { span });
  if (PROPERTY_HINTS.includes(name) && hint.properties.length === 0)
    throw new SqlError(`${name} takes pairs, as in ${name}('key' = 'value').`, { span });
  if (name === "LOOKUP" && !hint.properties.some(({ key }) => key === "table"))
    throw new SqlError("LOOKUP needs the option 'table'.", { span });
  if (name === "STATE_TTL") hint.properties.forEach(ttlOf);
}

function ttlOf({ value, valueSpan }: Ast.Property): number {
  const millis = parseDuration(value);
  if (millis !== undefined) return millis;
  throw new SqlError(`'${value}' is not a duration.`, {
    span: valueSpan,
    hint: "Write a number and a unit, as in '90 s' or '1 d'.",
  });
}

/** A hint that reaches a join or an aggregate must name tables of the FROM clause. One that reaches none is ignored. */
export function checkQueryHints({ hints, from }: Ast.Select, relation: Relation, aggregates: boolean): void {
  for (const hint of hints) {
    checkHint(hint);
    const isTtl = nameOf(hint) === "STATE_TTL";
    if (from?.kind !== "join" && !(isTtl && aggregates)) continue;
    const named = isTtl ? hint.properties.map(({ key }) => key) : JOIN_HINTS.includes(nameOf(hint)) ? hint.values : [];
    const unknown = named.find((name) => !findTable(relation, name.split(".")));
    if (unknown === undefined) continue;
    const tables = relation.tables.flatMap((table) => table.path.slice(-1)).join(", ");
    throw new SqlError(`The hint ${nameOf(hint)} names ${unknown}, which this query does not read.`, {
      span: hint.span,
      hint: `Name one of ${tables}. An alias hides a table's own name.`,
    });
  }
}

/** The TTL that a query's hints give the state that is kept for one item of its FROM clause. */
export function stateTtl(hints: readonly Ast.Hint[], item: Ast.FromItem): number | undefined {
  if (item.kind === "join") return undefined;
  const name =
    item.alias?.name.name ?? (item.kind === "table" ? item.name.parts[item.name.parts.length - 1].name : undefined);
  const properties = hints.filter((hint) => nameOf(hint) === "STATE_TTL").flatMap((hint) => hint.properties);
  const property = properties.find(({ key }) => key.split(".").at(-1) === name);
  return property && ttlOf(property);
}

export function optionsHints(hints: readonly Ast.Hint[]): Ast.Hint[] {
  hints.forEach(checkHint);
  return hints.filter((hint) => nameOf(hint) === "OPTIONS");
}

export function withHintedOptions(
  table: TableDefinition,
  hints: readonly Ast.Hint[],
  settings: Settings,
): TableDefinition {
  const given = optionsHints(hints);
  if (given.length === 0) return table;
  if (!readSetting(settings, "table.dynamic-table-options.enabled")) {
    const hint = "Run SET 'table.dynamic-table-options.enabled' = 'true'.";
    throw new SqlError("The OPTIONS hint is switched off in this session.", { span: given[0].span, hint });
  }
  const overrides = given.flatMap((hint) => hint.properties.map(({ key, value }) => [key, value] as const));
  return { ...table, options: new Map([...table.options, ...overrides]) };
}
