import type { SchemaRegistry } from "../formats/format";
import type { IoContext } from "../runtime/io";

export type { SchemaRegistry };

/**
 * What connectors need from outside the engine. Whatever is left out has a stand-in inside the session.
 *
 * Paths and connection settings arrive as they were written: only the host resolves `${NAME}` references in them. A
 * host reports what the user can put right as a `SqlError`.
 */
export interface Host {
  readonly files?: FileSystem;
  /** `properties` are the table's `properties.*` options without that prefix. The caller closes the client. */
  kafka?(properties: ReadonlyMap<string, string>, link: Link): Promise<KafkaClient>;
  /** `settings` are the format's options without its prefix: `url`, `basic-auth.user-info` and so on. */
  schemaRegistry?(settings: ReadonlyMap<string, string>): SchemaRegistry;
  /** The caller closes the client. */
  postgres?(address: PostgresAddress, link: Link): Promise<PostgresClient>;
  /** Takes each line that a `print` table writes. */
  print?(line: string, stream: "stdout" | "stderr"): void;
}

/** How something asynchronous reaches its job: `wake` when data has arrived, `warn` on a retry, `fail` on giving up. */
export type Link = Pick<IoContext, "wake" | "fail" | "warn">;

// Files

export interface FileEntry {
  /** Starts with "/" and has "/" between its parts. It can be given to any method of the file system. */
  readonly path: string;
  readonly size: number;
  /** Milliseconds since 1970. */
  readonly modified: number;
}

export interface OpenFile {
  /** Bytes that the caller may keep. Fewer than `length` come only at the end of the file. They may be put in `room`. */
  read(offset: number, length: number, room?: Uint8Array): Uint8Array;
  close(): void;
}

/** Synchronous, like the scheduler. Files are read and written a piece at a time, so their size costs no memory. */
export interface FileSystem {
  /** The form of a table's `path` option, which may be relative or a URL, that `FileEntry.path` has. */
  resolve(path: string): string;
  /** The file at `path`, or every file at any depth of the folder there; undefined if there is neither. */
  list(path: string): readonly FileEntry[] | undefined;
  open(path: string): OpenFile;
  /** Adds to the end of a file, making it and its folders if need be. The bytes are not changed afterwards. */
  append(path: string, bytes: Uint8Array): void;
  /** Makes a folder and those above it, if need be. */
  makeFolder(path: string): void;
  rename(from: string, to: string): void;
  /** Removes a file, if it is there. */
  remove(path: string): void;
}

// Kafka

export interface KafkaHeader {
  readonly key: string;
  readonly value: Uint8Array | null;
}

export interface KafkaMessage {
  readonly key: Uint8Array | null;
  readonly value: Uint8Array | null;
  readonly headers: readonly KafkaHeader[];
  readonly timestamp: number;
}

export interface KafkaRecord extends KafkaMessage {
  readonly offset: number;
  /** "CreateTime" if absent. */
  readonly timestampType?: "CreateTime" | "LogAppendTime" | "NoTimestampType";
  readonly leaderEpoch?: number;
}

export interface TopicPartition {
  readonly topic: string;
  readonly partition: number;
}

export interface PartitionOffset extends TopicPartition {
  readonly offset: number;
}

export interface PartitionRange extends TopicPartition {
  readonly earliest: number;
  /** The offset that the next record will get. */
  readonly latest: number;
}

/** Topics by name, or those whose name passes a test. */
export type Subscription = readonly string[] | ((topic: string) => boolean);

export interface PartitionFeed extends TopicPartition {
  /**
   * The first record at or after `offset`, if it has arrived. It is asked very often. Records before `offset` are no
   * longer needed, so a client drops them, and fetches more only while it holds few: that is the back-pressure.
   */
  peek(offset: number): KafkaRecord | undefined;
  /** Every record below this offset has arrived. Transaction markers and compaction leave gaps below it. */
  reached(): number;
}

export interface KafkaConsumer {
  /** One for each start that was given, in that order; then partitions found later, which are read from their start. */
  feeds(): readonly PartitionFeed[];
  /** What is wrong with the connection at present, as a sentence. */
  trouble?(): string | undefined;
}

export interface KafkaProducer {
  /** Queues a message. Those of one partition are written in order, and retried until they are acknowledged. */
  send(topic: string, partition: number, message: KafkaMessage): void;
  /** A promise while too much is queued. */
  ready(): Promise<void> | undefined;
}

export interface KafkaClient {
  /** In order of topic and partition. With `create`, a named topic that does not exist is made, if the broker allows. */
  partitions(subscription: Subscription, create: boolean): Promise<readonly PartitionRange[]>;
  /** The offset of the first record whose timestamp is at least `timestamp`, if there is one. */
  offsetAt(partition: TopicPartition, timestamp: number): Promise<number | undefined>;
  committed(group: string, partition: TopicPartition): Promise<number | undefined>;
  commit(group: string, offsets: readonly PartitionOffset[]): Promise<void>;
  /** With `discovery`, looks for new partitions of the subscription every `interval` milliseconds. */
  consume(
    starts: readonly PartitionOffset[],
    discovery?: { readonly subscription: Subscription; readonly interval: number },
  ): Promise<KafkaConsumer>;
  produce(): Promise<KafkaProducer>;
  /** Stops consuming, waits until all that was sent is acknowledged, and disconnects. */
  close(): Promise<void>;
}

// Postgres

export interface PostgresAddress {
  /** `jdbc:postgresql://host:port/database?parameters`; a `postgres-cdc` table's options are put in the same form. */
  readonly url: string;
  readonly user?: string;
  readonly password?: string;
}

/** Values in Postgres's own text form, with `DateStyle` ISO and `bytea_output` hex. */
export type TextRow = readonly (string | null)[];

export interface PostgresTable {
  readonly schema: string;
  readonly name: string;
}

export interface PostgresStatement {
  readonly sql: string;
  readonly parameters: TextRow;
}

/** Items that arrive from outside the scheduler, numbered from 0. */
export interface Feed<T> {
  /**
   * The item with this number, if it has arrived. It is asked very often. Earlier items are no longer needed, so a
   * client drops (and acknowledges) them, and fetches more only while it holds few.
   */
  peek(position: number): T | undefined;
  /** True if the item with this number will never come. */
  ended(position: number): boolean;
  /** What is wrong with the connection at present, as a sentence. */
  trouble?(): string | undefined;
}

export interface PostgresChange {
  /** "read" is a row of the snapshot. */
  readonly op: "read" | "insert" | "update" | "delete";
  readonly table: PostgresTable;
  /** Names the values of `before` and `after`. Give the same array for as long as the table's columns stay the same. */
  readonly columns: readonly string[];
  /** Absent from an update, or only the key from a delete, unless the table has REPLICA IDENTITY FULL. */
  readonly before?: TextRow;
  readonly after?: TextRow;
  /** When the change was committed, in milliseconds since 1970; 0 for a row of the snapshot. */
  readonly committed: number;
  /** The time on the session's clock before which the change must not be read; absent if it may be read at once. */
  readonly due?: number;
}

export interface CaptureRequest {
  readonly tables: readonly PostgresTable[];
  readonly slot: string;
  /** Whether to begin with the rows that are there, and whether to go on with the changes after them. */
  readonly snapshot: boolean;
  readonly changes: boolean;
  /** Whether updates and deletes need their whole old row. Without it, `before` may hold only the key. */
  readonly oldRows: boolean;
}

export interface PostgresClient {
  query(statement: PostgresStatement): Promise<readonly TextRow[]>;
  /** The rows of a query, however many. */
  scan(sql: string): Promise<Feed<TextRow>>;
  /**
   * Keeps the result of a query at hand for lookups, reading it again about every `interval` milliseconds.
   * The function gives the latest result: the same array until there is a newer one.
   */
  watch(sql: string, interval: number): Promise<() => readonly TextRow[]>;
  /** A snapshot and then every later change, with no gap and no repeat. */
  capture(request: CaptureRequest): Promise<Feed<PostgresChange>>;
  /** Runs the statements as one transaction, again after a lost connection. Calls never overlap. */
  write(statements: readonly PostgresStatement[]): Promise<void>;
  /** Ends all that was started, drops the replication slot, and disconnects. */
  close(): Promise<void>;
}
