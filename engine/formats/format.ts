import type { RowHandler } from "../runtime/operator";
import { SqlError } from "../sql/error";
import type { LogicalType, RowField } from "../types/logical-type";
import type { ChangelogMode, Row, RowKind } from "../types/value";
import type { Options, OptionSpec } from "./options";

/** A format as one table uses it. */
export interface FormatUse {
  /** The columns that the format stores, in order. */
  readonly fields: readonly RowField[];
  readonly options: Options;
}

export interface SchemaRegistry {
  /** Gives the id of an Avro schema, which is registered under the subject if it is new. */
  register(subject: string, schema: string): Promise<number>;
  /** The schema with this id. It is asked once for each id and reader, which waits if the answer is a promise. */
  schemaOf(id: number): string | Promise<string>;
}

export interface MessageAccess {
  registry(settings: ReadonlyMap<string, string>): SchemaRegistry;
  /** The registry subject that goes with the topic, if there is just one topic. */
  readonly subject?: string;
}

export interface DecodeRequest extends FormatUse {
  /** What each decoded row holds: a position in `fields`, or one of the format's metadata keys. */
  readonly wanted: readonly (number | string)[];
  /** As in `ReadRequest`. */
  readonly keepsText?: boolean;
  /** Told of each record or field that `ignore-parse-errors` passes over. */
  skip(problem: BadRecord): void;
}

/** What is wrong with the record being read, in a sentence. The reader, which knows the place, adds it. */
export class BadRecord extends SqlError {
  constructor(message: string, hint?: string) {
    super(message, { hint });
  }
}

export interface MessageDecoder {
  decode(message: Uint8Array | null, emit: RowHandler): void;
  /** A promise if something must be fetched before this message can be decoded. */
  prepare?(message: Uint8Array | null): Promise<void> | undefined;
}

export type MessageEncoder = (kind: RowKind, row: Row) => Uint8Array | null;

export interface ByteSource {
  /** In bytes; unknown for a file that is being decompressed. */
  readonly size?: number;
  /** Fewer than `length` bytes come only at the end. If it has to make room for them, it may use `room`, which is that long. */
  read(offset: number, length: number, room?: Uint8Array): Uint8Array;
}

/** A cursor is plain data that a snapshot can copy, and holds all that changes while a file is read. */
export interface FileDecoder<Cursor = unknown> {
  start(): Cursor;
  /** Reads one record. False, with nothing emitted, at the end of the file. */
  next(cursor: Cursor, file: ByteSource, emit: RowHandler): boolean;
  /** The record last read, as "line 3". */
  where(cursor: Cursor): string;
}

/** A part is plain data that a snapshot can copy, and holds what has not yet gone into the file. */
export interface FileEncoder<Part = unknown> {
  /** Set if a file is unreadable until it is finished, so that each checkpoint must finish it. */
  readonly bulk?: boolean;
  /** The rows after which a file is finished, for a format that holds them all until then. */
  readonly mostRows?: number;
  start(): Part;
  /** Returns about how many bytes the row adds. */
  add(part: Part, kind: RowKind, row: Row): number;
  /** Takes out the bytes that are ready for the file; with `last`, all that remain. */
  drain(part: Part, last: boolean): Uint8Array;
}

/** All there is to know about one value of the `format` option. Only `check` runs before a job starts. */
export interface Format {
  readonly name: string;
  readonly summary: string;
  readonly options: readonly OptionSpec[];
  readonly changelog: ChangelogMode;
  /** What a message holds besides the row. */
  readonly metadata?: ReadonlyMap<string, LogicalType>;
  /** Refuses options that do not go together. */
  check?(use: FormatUse, direction: "read" | "write"): void;
  readonly messages?: {
    decoder(request: DecodeRequest, access: MessageAccess): Promise<MessageDecoder>;
    encoder(use: FormatUse, access: MessageAccess): Promise<MessageEncoder>;
  };
  readonly files?: {
    decoder(request: DecodeRequest): Promise<FileDecoder>;
    encoder(use: FormatUse): Promise<FileEncoder>;
    /** The option that names a codec, and those that can be written. The first stands in for any other. */
    readonly compression?: { readonly key: string; readonly written: readonly string[] };
  };
}

const LONGEST_QUOTE = 60;

/** A value from the data, short enough for a message. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text);
}

/** An option as it would be written in a `WITH` clause. */
export function setting(options: Options, key: string, value: string): string {
  return `'${options.fullKey(key)}' = '${value.replaceAll("'", "''")}'`;
}

/** The fields among `wanted`; one for each place in a decoded row, undefined where metadata goes. */
export function wantedFields({ fields, wanted }: DecodeRequest): (RowField | undefined)[] {
  return wanted.map((item) => (typeof item === "number" ? fields[item] : undefined));
}

/** A column as a file that carries its schema declares it. */
export interface StoredColumn {
  readonly name: string;
  /** Undefined if SQL has no type for it. */
  readonly type: LogicalType | undefined;
}
