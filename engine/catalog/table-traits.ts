import type { Warn } from "../sql/error";
import type { LogicalType } from "../types/logical-type";
import type { ChangelogMode } from "../types/value";
import type { TableDefinition } from "./table";

/** A physical column of the table, by name, or a metadata key in the type that the connector declares for it. */
export interface IoColumn {
  readonly kind: "physical" | "metadata";
  readonly name: string;
  readonly type: LogicalType;
}

/** What the planner must know about reading a table. */
export interface SourceTraits {
  readonly changelog: ChangelogMode;
  readonly bounded: boolean;
  /** Readable metadata keys, with the types in which the connector gives them. */
  readonly metadata: ReadonlyMap<string, LogicalType>;
  /** Whether the table can be the right side of a lookup join. */
  readonly lookup?: boolean;
  /**
   * Whether watermarks are made inside the source, per partition and on the clock alone, as Kafka's are. Otherwise one
   * is also sent as soon as it has advanced by more than the watermark interval.
   */
  readonly partitionedWatermarks?: boolean;
  /** Set when the rows are not the connector's real ones: says what stands in for them. */
  readonly standIn?: string;
}

/** What the planner must know about writing a table. */
export interface SinkTraits {
  /** The changes that the sink takes, when offered those of a query. */
  accepts(offered: ChangelogMode): ChangelogMode;
  /** Writable metadata keys, with the types in which the connector takes them. */
  readonly metadata: ReadonlyMap<string, LogicalType>;
  readonly overwrite?: boolean;
  readonly partitioning?: boolean;
  readonly standIn?: string;
}

/** The planner's view of the connectors. Both calls check the options, throw `SqlError`, and load nothing. */
export interface TableInspector {
  source(table: TableDefinition, warn: Warn): SourceTraits;
  sink(table: TableDefinition, warn: Warn): SinkTraits;
}
