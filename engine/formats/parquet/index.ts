import { SqlError } from "../../sql/error";
import type { RowField } from "../../types/logical-type";
import { APPEND } from "../../types/value";
import { type Format, wantedFields } from "../format";

const WRITTEN_CODECS = ["SNAPPY", "GZIP", "UNCOMPRESSED"];

export const parquet: Format = {
  name: "parquet",
  summary: "Parquet files, matched to columns by name.",
  options: [
    {
      key: "compression",
      type: [...WRITTEN_CODECS, "ZSTD", "LZ4", "LZ4_RAW", "LZO", "BROTLI"],
      default: "SNAPPY",
      summary: "How pages are compressed. Weir writes SNAPPY in place of all but the first three.",
    },
    {
      key: "write.int64.timestamp",
      type: "boolean",
      default: "false",
      summary: "Writes timestamps as INT64, not INT96.",
    },
    {
      key: "timestamp.time.unit",
      type: ["millis", "micros", "nanos"],
      default: "micros",
      summary: "The unit of those.",
    },
    { key: "utc-timezone", type: "boolean", summary: "Stores timestamps as if in UTC, as Weir always does." },
    { key: "*", type: "text", summary: "Any other setting of a cluster's Parquet library." },
  ],
  changelog: APPEND,
  check({ fields }, direction) {
    if (direction === "write" && fields.length === 0) throw new SqlError("A Parquet file needs at least one column.");
  },
  files: {
    compression: { key: "compression", written: WRITTEN_CODECS },
    decoder: async (request) => (await import("./read")).parquetDecoder(wantedFields(request) as RowField[]),
    encoder: async (use) => (await import("./write")).parquetEncoder(use),
  },
};
