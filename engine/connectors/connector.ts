import type { TableDefinition } from "../catalog/table";
import type { SinkTraits, SourceTraits } from "../catalog/table-traits";
import type { Options, OptionSpec } from "../formats/options";
import type { IoContext, LookupTable, ReadRequest, SinkWriter, SourceReader, WriteRequest } from "../runtime/io";
import type { Warn } from "../sql/error";
import type { RowField } from "../types/logical-type";
import type { Surroundings } from "./surroundings";

export { OptionError, Options, type OptionSpec } from "../formats/options";

/** A table as its connector sees it. Every key of its options is known, and every value has its declared type. */
export interface ConnectorTable {
  readonly definition: TableDefinition;
  /** The physical columns, in order. */
  readonly fields: readonly RowField[];
  readonly options: Options;
  readonly surroundings: Surroundings;
  readonly warn: Warn;
}

export interface Source {
  readonly traits: SourceTraits;
  open(request: ReadRequest, context: IoContext): Promise<SourceReader>;
  /** Present exactly when `traits.lookup` is set. `key` holds positions in `request.columns`. */
  openLookup?(request: ReadRequest, key: readonly number[], context: IoContext): Promise<LookupTable>;
}

export interface Sink {
  readonly traits: SinkTraits;
  open(request: WriteRequest, context: IoContext): Promise<SinkWriter>;
}

/**
 * All there is to know about one value of the `connector` option. `source` and `sink` run whenever a statement is
 * checked, so they only read options and throw `SqlError`; code and data are loaded in `open`.
 */
export interface Connector {
  readonly name: string;
  readonly summary: string;
  readonly options: readonly OptionSpec[];
  /** The options that name a format, such as "format" or "key.format". The format's own options are then known too. */
  readonly formatKeys?: readonly string[];
  /** Set if, as on Flink, an unknown option under a format's prefix is only worth a warning. */
  readonly lenientFormats?: boolean;
  source?(table: ConnectorTable): Source;
  sink?(table: ConnectorTable): Sink;
}

export const SINK_PARALLELISM: OptionSpec = {
  key: "sink.parallelism",
  type: "integer",
  summary: "How many tasks write on a cluster. Weir has one.",
};
