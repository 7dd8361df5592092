import { BadRecord, type ByteSource, type FileDecoder } from "../../formats/format";
import type { IoContext, ReaderStatus, ReadRequest, SourceReader } from "../../runtime/io";
import type { RowHandler } from "../../runtime/operator";
import type { StateCell } from "../../runtime/state/store";
import { describeDuration } from "../../sql/duration";
import { BIGINT, type LogicalType, notNull, STRING, timestampLtz } from "../../types/logical-type";
import type { Row, Value } from "../../types/value";
import type { ConnectorTable } from "../connector";
import type { FileSystem, OpenFile } from "../host";
import { placed, SkipCounter, type TableFormat } from "../table-format";
import { compressionOf, InflatedSource, type InflaterFactory, loadInflaters } from "./compression";
import { listTableFiles, type TableFile } from "./listing";
import type { PartitionLayout } from "./partitions";

const FILE_METADATA: Readonly<Record<string, readonly [LogicalType, (file: TableFile) => Value]>> = {
  "file.path": [notNull(STRING), (file) => file.path],
  "file.name": [notNull(STRING), (file) => file.path.slice(file.path.lastIndexOf("/") + 1)],
  "file.size": [notNull(BIGINT), (file) => file.size],
  "file.modification-time": [notNull(timestampLtz(3)), (file) => Math.floor(file.modified)],
};

export const FILE_METADATA_TYPES = new Map(Object.entries(FILE_METADATA).map(([key, [type]]) => [key, type]));

interface Position {
  /** Every file found so far. The list is frozen, and replaced when it grows. */
  files: readonly TableFile[];
  index: number;
  /** The decoder's place in `files[index]`; undefined once all files are read. */
  cursor: unknown;
  /** When to look for new files; Infinity if never. */
  nextSearch: number;
}

export interface FileSource {
  readonly table: ConnectorTable;
  readonly layout: PartitionLayout;
  readonly stored: TableFormat;
}

/** Reads the files of a table one after another. */
export class FileReader implements SourceReader {
  private readonly position: StateCell<Position>;
  private readonly skips: SkipCounter;
  private readonly system: FileSystem;
  private readonly interval: number;
  /** For each column: its place in a decoded row, or how to get it from the file. */
  private readonly origins: readonly (number | ((file: TableFile) => Value))[];
  private readonly wanted: number[] = [];
  /** Whether a decoded row is the requested one as it is. */
  private readonly isDirect: boolean;
  private decoder!: FileDecoder;
  private inflaters!: ReadonlyMap<string, InflaterFactory>;
  private current: { readonly file: TableFile; readonly handle: OpenFile; readonly bytes: ByteSource } | undefined;

  private constructor(
    private readonly source: FileSource,
    private readonly request: ReadRequest,
    private readonly context: IoContext,
  ) {
    const { table, layout } = source;
    this.system = table.surroundings.filesAt(table.options.text("path"));
    this.interval = table.options.has("source.monitor-interval")
      ? table.options.duration("source.monitor-interval")
      : Infinity;
    this.position = context.state.cell<Position>({ files: [], index: 0, cursor: undefined, nextSearch: Infinity });
    this.skips = new SkipCounter(context.state, () => this.where());
    this.origins = request.columns.map(({ kind, name }) => {
      if (kind === "metadata") return FILE_METADATA[name][1];
      const key = layout.keys.findIndex((field) => field.name === name);
      if (key >= 0) return (file) => file.partition[key];
      return this.wanted.push(layout.stored.findIndex((field) => field.name === name)) - 1;
    });
    // Flink has no projection to apply when a query needs no column, so it reads them all and fails on any.
    if (request.columns.length === 0) this.wanted.push(...layout.stored.keys());
    this.isDirect = this.wanted.length === this.origins.length;
  }

  static async open(source: FileSource, request: ReadRequest, context: IoContext): Promise<FileReader> {
    const reader = new FileReader(source, request, context);
    const { format, fields, options } = source.stored;
    const files = format.files as NonNullable<typeof format.files>;
    reader.decoder = await files.decoder({
      fields,
      options,
      wanted: reader.wanted,
      keepsText: request.keepsText,
      skip: reader.skips.skip,
    });
    reader.search();
    const kinds = reader.position.value.files.map(({ path }) => compressionOf(path) ?? "");
    reader.inflaters = await loadInflaters(reader.interval === Infinity ? [...new Set(kinds)] : undefined);
    return reader;
  }

  dueAt(): number {
    const { cursor, nextSearch } = this.position.value;
    return cursor === undefined ? nextSearch : -Infinity;
  }

  finished(): boolean {
    return this.position.value.cursor === undefined && this.interval === Infinity;
  }

  read(emit: RowHandler): number {
    const position = this.position.value;
    if (position.cursor === undefined) this.search();
    try {
      while (position.cursor !== undefined) {
        const file = position.files[position.index];
        const target = this.isDirect ? emit : this.completing(file, emit);
        if (this.decoder.next(position.cursor, this.bytesOf(file), target)) break;
        position.cursor = ++position.index < position.files.length ? this.decoder.start() : undefined;
      }
    } catch (error) {
      throw placed(error, this.where());
    }
    return 0;
  }

  where(): string {
    const { files, index, cursor } = this.position.value;
    if (cursor === undefined) return this.source.table.options.text("path");
    return `${files[index].shownAs} ${this.decoder.where(cursor)}`.trimEnd();
  }

  status(): ReaderStatus {
    const { files, cursor } = this.position.value;
    const path = this.source.table.options.text("path");
    let waiting: string | undefined;
    if (cursor === undefined && this.interval !== Infinity) {
      waiting = `All ${files.length} files of ${path} are read. New ones are looked for every ${describeDuration(this.interval)}.`;
    } else if (files.length === 0) {
      waiting = `There is no file to read in ${path}. Unfinished files, and names that start with . or _, do not count.`;
    }
    return { skipped: this.skips.skipped, waiting };
  }

  close(): void {
    this.current?.handle.close();
    this.current = undefined;
  }

  private search(): void {
    const position = this.position.value;
    const { table, layout } = this.source;
    const known = new Set(position.files.map(({ path }) => path));
    const found = listTableFiles(table, this.system, layout, this.request.keepsPartition);
    position.files = Object.freeze([...position.files, ...found.filter(({ path }) => !known.has(path))]);
    position.cursor = position.index < position.files.length ? this.decoder.start() : undefined;
    position.nextSearch = this.context.now() + Math.max(this.interval, 1);
  }

  /** Adds the columns that come from the file rather than from its records. */
  private completing(file: TableFile, emit: RowHandler): RowHandler {
    return (kind, row: Row) =>
      emit(
        kind,
        this.origins.map((origin) => (typeof origin === "number" ? row[origin] : origin(file))),
      );
  }

  private bytesOf(file: TableFile): ByteSource {
    if (this.current?.file === file) return this.current.bytes;
    this.close();
    const kind = compressionOf(file.path);
    const inflater = kind === undefined ? undefined : this.inflaters.get(kind);
    if (kind !== undefined && !inflater)
      throw new BadRecord(`Weir cannot decompress .${kind} files.`, "It reads .gz, .deflate and .zst.");
    const handle = this.system.open(file.path);
    const plain: ByteSource = { size: file.size, read: (offset, length, room) => handle.read(offset, length, room) };
    this.current = { file, handle, bytes: inflater ? new InflatedSource(plain, inflater) : plain };
    return this.current.bytes;
  }
}
