import type { CatalogManager } from "../../catalog/catalog-manager";
import type { LikeClause, LikeFeature, LikeOption } from "../../sql/ast";
import { SqlError } from "../../sql/error";
import { nameText } from "../../sql/quote";
import type { Span } from "../../sql/span";
import { columnsRead } from "./columns";
import { draftOfTable, type DraftColumn, type TableDraft } from "./draft";

type Strategy = LikeOption["strategy"];
type Strategies = (feature: LikeFeature) => Strategy;

const OVERWRITABLE: readonly LikeFeature[] = ["GENERATED", "METADATA", "OPTIONS", "WATERMARKS"];
const COLUMN_FEATURES = { physical: undefined, computed: "GENERATED", metadata: "METADATA" } as const;

function strategiesOf(options: readonly LikeOption[]): Strategies {
  const chosen = new Map<LikeFeature, Strategy>();
  for (const { strategy, feature, span } of options) {
    if (chosen.has(feature)) throw new SqlError(`LIKE already says what to do with ${feature}.`, { span });
    if (strategy === "OVERWRITING" && !OVERWRITABLE.includes(feature)) {
      throw new SqlError(`${feature} can be included or excluded, but not overwritten.`, { span });
    }
    chosen.set(feature, strategy);
  }
  return (feature) => chosen.get(feature) ?? chosen.get("ALL") ?? (feature === "OPTIONS" ? "OVERWRITING" : "INCLUDING");
}

function clash(what: string, feature: LikeFeature | undefined, span: Span | undefined): SqlError {
  const ways = feature && (OVERWRITABLE.includes(feature) ? `OVERWRITING ${feature} or EXCLUDING` : "EXCLUDING");
  return new SqlError(`The table after LIKE already has ${what}.`, {
    span,
    hint: ways ? `Add ${ways} ${feature}, in parentheses after its name.` : "Leave it out, or give it another name.",
  });
}

function mergeColumns(base: readonly DraftColumn[], own: readonly DraftColumn[], strategy: Strategies): DraftColumn[] {
  const kept = base.filter(({ kind }) => kind === "physical" || strategy(COLUMN_FEATURES[kind]) !== "EXCLUDING");
  const merged = new Map(kept.map((column) => [column.name, column]));
  for (const column of own) {
    const old = merged.get(column.name);
    const feature = old?.kind === column.kind ? COLUMN_FEATURES[column.kind] : undefined;
    if (old && !(feature && strategy(feature) === "OVERWRITING")) {
      throw clash(`a column ${nameText(column.name)}`, feature, column.span);
    }
    merged.set(column.name, column);
  }
  return [...merged.values()];
}

function mergePart<Part extends { readonly span?: Span }>(
  [base, own]: readonly [Part | undefined, Part | undefined],
  what: string,
  feature: LikeFeature,
  strategy: Strategies,
): Part | undefined {
  if (strategy(feature) === "EXCLUDING") return own;
  if (base && own && strategy(feature) === "INCLUDING") throw clash(what, feature, own.span);
  return own ?? base;
}

/** Flink keeps the base's partition keys, even under EXCLUDING, unless there are new ones. */
function mergePartitions(
  base: TableDraft,
  { partitionKeys }: TableDraft,
  strategy: Strategies,
): TableDraft["partitionKeys"] {
  if (partitionKeys.length === 0) return base.partitionKeys;
  if (base.partitionKeys.length === 0 || strategy("PARTITIONS") === "EXCLUDING") return partitionKeys;
  throw clash("partition keys", "PARTITIONS", partitionKeys[0].span);
}

/** Flink overwrites only a watermark of the same column. */
function mergeWatermark(
  { watermark: base }: TableDraft,
  { watermark: own }: TableDraft,
  strategy: Strategies,
): TableDraft["watermark"] {
  if (base && own && base.column.name !== own.column.name && strategy("WATERMARKS") !== "EXCLUDING") {
    throw new SqlError(
      `The table after LIKE has a watermark for ${nameText(base.column.name)}, and a table can have only one.`,
      {
        span: own.span,
        hint: "Add EXCLUDING WATERMARKS, in parentheses after its name.",
      },
    );
  }
  return mergePart([base, own], "a watermark", "WATERMARKS", strategy);
}

/** As with partition keys, EXCLUDING only makes room for a new one. */
function mergeDistribution(base: TableDraft, own: TableDraft, strategy: Strategies): TableDraft["distribution"] {
  return (
    mergePart([base.distribution, own.distribution], "a distribution", "DISTRIBUTION", strategy) ?? base.distribution
  );
}

/** Of the inherited columns, Flink lets a new watermark or computed column see only the physical ones. */
function checkReadsOnlyStored({ watermark, columns: own }: TableDraft, columns: readonly DraftColumn[]): void {
  const mentions = [
    ...(watermark ? [watermark.column, ...columnsRead(watermark.expression)] : []),
    ...own.flatMap((column) => (column.kind === "computed" ? columnsRead(column.expression) : [])),
  ];
  for (const { name, span } of mentions) {
    const column = columns.find((candidate) => candidate.name === name);
    if (!column || column.kind === "physical" || own.includes(column)) continue;
    throw new SqlError(
      `${nameText(name)} is a ${column.kind} column of the table after LIKE, and cannot be used from here.`,
      {
        span,
        hint: `Declare it again in this statement, and add (OVERWRITING ${COLUMN_FEATURES[column.kind]}) after LIKE's table.`,
      },
    );
  }
}

export function mergeLike(own: TableDraft, { table, options, span }: LikeClause, catalog: CatalogManager): TableDraft {
  const strategy = strategiesOf(options);
  const relation = catalog.resolveRelation(table);
  if (relation.kind === "view") {
    throw new SqlError("LIKE takes a table, and this is a view.", {
      span: table.span,
      hint: "CREATE TABLE … AS SELECT takes its columns from a query.",
    });
  }
  const base = draftOfTable(relation);
  const shared = [...own.options.keys()].find((key) => base.options.has(key));
  if (shared !== undefined && strategy("OPTIONS") === "INCLUDING")
    throw clash(`the option '${shared}'`, "OPTIONS", span);
  const columns = mergeColumns(base.columns, own.columns, strategy);
  checkReadsOnlyStored(own, columns);
  return {
    ...own,
    columns,
    primaryKey: mergePart([base.primaryKey, own.primaryKey], "a primary key", "CONSTRAINTS", strategy),
    watermark: mergeWatermark(base, own, strategy),
    partitionKeys: mergePartitions(base, own, strategy),
    distribution: mergeDistribution(base, own, strategy),
    options: strategy("OPTIONS") === "EXCLUDING" ? own.options : new Map([...base.options, ...own.options]),
  };
}
