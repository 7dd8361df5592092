import { gunzipSync } from "fflate";
import { decompress } from "fzstd";
import type { Compressors, DecodedArray, FileMetaData, RowGroup, SchemaElement, SchemaTree } from "hyparquet";
import { assembleNested } from "hyparquet/src/assemble.js";
import { readColumn } from "hyparquet/src/column.js";
import { DEFAULT_PARSERS } from "hyparquet/src/convert.js";
import { parquetMetadata, parquetSchema } from "hyparquet/src/metadata.js";
import { getTreePath } from "hyparquet/src/schema.js";
import { flatten } from "hyparquet/src/utils.js";
import { latin1Text, viewOf } from "../bytes";
import { BadRecord, type ByteSource } from "../format";

const TAIL_BYTES = 8;
const DECOMPRESSORS: Compressors = { GZIP: (bytes) => gunzipSync(bytes), ZSTD: (bytes) => decompress(bytes) };
/** The one conversion that is left to the library is of INT96 to nanoseconds. */
const PARSERS = { ...DEFAULT_PARSERS, timestampFromNanoseconds: (nanos: bigint) => nanos };

export function isMap({ converted_type, logical_type }: SchemaElement): boolean {
  return converted_type === "MAP" || logical_type?.type === "MAP";
}

export function isList({ converted_type, logical_type }: SchemaElement): boolean {
  return converted_type === "LIST" || logical_type?.type === "LIST";
}

/**
 * The library would make doubles of decimals, dates of timestamps and objects of maps, and lose digits and keys. With
 * the annotations taken off it gives the stored values, and a map as a group around the list of its entries.
 */
function unannotated(element: SchemaElement): SchemaElement {
  return {
    ...element,
    converted_type: isList(element) ? "LIST" : undefined,
    logical_type: undefined,
  };
}

function explaining<T>(read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw new BadRecord(`The Parquet file cannot be read: ${(error as Error).message}.`);
  }
}

/** Reads a Parquet file one column of one row group at a time. */
export class ParquetFile {
  readonly columns: readonly SchemaTree[];
  readonly groups: readonly RowGroup[];
  private readonly stored: SchemaTree;

  constructor(private readonly file: ByteSource) {
    const metadata = this.readMetadata();
    this.groups = metadata.row_groups;
    this.columns = explaining(() => parquetSchema(metadata).children);
    this.stored = parquetSchema({ schema: metadata.schema.map(unannotated) });
  }

  /** The stored values of a top-level column. A group is an object, and a list an array. */
  values(group: RowGroup, name: string): ArrayLike<unknown> {
    return explaining(() => {
      const leaves = new Map<string, DecodedArray>();
      for (const { meta_data: chunk } of group.columns) {
        if (chunk?.path_in_schema[0] !== name) continue;
        const start = Number(chunk.dictionary_page_offset || chunk.data_page_offset);
        // A copy, since the library takes the buffer under a view for its own.
        const view = viewOf(new Uint8Array(this.file.read(start, Number(chunk.total_compressed_size))));
        const schemaPath = getTreePath(this.stored, chunk.path_in_schema);
        const { element } = schemaPath[schemaPath.length - 1];
        const rows = Number(group.num_rows);
        const { data } = readColumn(
          { view, offset: 0 },
          { groupStart: 0, selectStart: 0, selectEnd: rows, groupRows: rows },
          {
            ...chunk,
            pathInSchema: chunk.path_in_schema,
            element,
            schemaPath,
            parsers: PARSERS,
            compressors: DECOMPRESSORS,
            utf8: false,
          },
        );
        leaves.set(chunk.path_in_schema.join("."), flatten(data));
      }
      assembleNested(leaves, getTreePath(this.stored, [name])[1], PARSERS);
      return leaves.get(name) ?? [];
    });
  }

  private readMetadata(): FileMetaData {
    const { size = 0 } = this.file;
    const tail = this.file.read(Math.max(0, size - TAIL_BYTES), TAIL_BYTES);
    if (size < TAIL_BYTES || latin1Text(tail.subarray(4)) !== "PAR1") {
      throw new BadRecord("This is not a Parquet file, or it is cut short: it does not end with PAR1.");
    }
    const length = Math.min(size, viewOf(tail).getUint32(0, true) + TAIL_BYTES);
    const footer = new Uint8Array(this.file.read(size - length, length));
    return explaining(() => parquetMetadata(footer.buffer, { geoparquet: false }));
  }
}
