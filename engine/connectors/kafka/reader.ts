import type { IoContext, ReaderStatus, ReadRequest, SourceReader } from "../../runtime/io";
import type { RowHandler } from "../../runtime/operator";
import type { StateCell } from "../../runtime/state/store";
import { checkpointInterval } from "../checkpoints";
import type { KafkaClient, KafkaConsumer, KafkaRecord, PartitionFeed, PartitionRange } from "../host";
import { STAND_IN_OFFER } from "../stand-in/options";
import { placed, SkipCounter } from "../table-format";
import type { KafkaLayout } from "./layout";
import { checkPartitions, modeOf, offsetFor } from "./offsets";
import { recordDecoder, type RecordDecoder } from "./records";
import { RETAINED_BYTES, RETAINED_RECORDS } from "./topics";

const AUTO_COMMIT_INTERVAL = 5000;

interface Position {
  /** For each feed, the next offset to read. A feed that was found later has none until it is first read. */
  readonly offsets: number[];
  /** The feed that was read last. */
  turn: number;
  records: number;
  nextCommit: number;
}

interface Connection {
  readonly client: KafkaClient;
  readonly consumer: KafkaConsumer;
  readonly ranges: readonly PartitionRange[];
  readonly starts: readonly number[];
  readonly stops: readonly number[];
}

async function connect(layout: KafkaLayout, client: KafkaClient, isReal: boolean): Promise<Connection> {
  const { subscription, table } = layout;
  const bounded = modeOf(layout, "bounded") !== "unbounded";
  // In the session a query may start before the job that fills its topic.
  const ranges = await client.partitions(subscription, !isReal && !bounded);
  const absent =
    typeof subscription === "function"
      ? undefined
      : subscription.find((name) => !name.includes("${") && !ranges.some(({ topic }) => topic === name));
  if (absent !== undefined) {
    const hint = isReal ? undefined : `Write to it first. ${STAND_IN_OFFER}`;
    throw table.options.error("topic", `There is no topic ${absent}.`, hint);
  }
  checkPartitions(layout, ranges);
  const starts: number[] = [];
  const stops: number[] = [];
  for (const range of ranges) {
    const isUntouched = !isReal && !bounded && range.latest === 0;
    starts.push(isUntouched ? 0 : await offsetFor(layout, client, range, "startup"));
    stops.push(await offsetFor(layout, client, range, "bounded"));
  }
  const interval = table.options.duration("scan.topic-partition-discovery.interval");
  const consumer = await client.consume(
    ranges.map(({ topic, partition }, i) => ({ topic, partition, offset: starts[i] })),
    bounded || interval === 0 ? undefined : { subscription, interval },
  );
  return { client, consumer, ranges, starts, stops };
}

/** Reads the partitions of a table's topics in turn. */
export class KafkaReader implements SourceReader {
  private readonly position: StateCell<Position>;
  private readonly skips: SkipCounter;
  private readonly commitInterval: number;
  private decoder!: RecordDecoder;
  private names: readonly string[] = [];
  private isFetchingSchema = false;

  private constructor(
    private readonly layout: KafkaLayout,
    private readonly connection: Connection,
    private readonly context: IoContext,
  ) {
    const { options } = layout.table;
    const automatic = options.optional("properties.enable.auto.commit") === "true" ? AUTO_COMMIT_INTERVAL : Infinity;
    this.commitInterval = options.has("properties.group.id") ? (checkpointInterval(context) ?? automatic) : Infinity;
    const nextCommit = context.now() + this.commitInterval;
    this.position = context.state.cell<Position>({ offsets: [...connection.starts], turn: -1, records: 0, nextCommit });
    this.skips = new SkipCounter(context.state, () => this.where());
  }

  static async open(layout: KafkaLayout, request: ReadRequest, context: IoContext): Promise<KafkaReader> {
    const { surroundings, options } = layout.table;
    const client = await surroundings.kafka(options, context);
    try {
      const reader = new KafkaReader(
        layout,
        await connect(layout, client, surroundings.host.kafka !== undefined),
        context,
      );
      reader.decoder = await recordDecoder(layout, request.columns, reader.skips.skip);
      return reader;
    } catch (error) {
      await client.close();
      throw error;
    }
  }

  get partitions(): readonly string[] {
    const feeds = this.connection.consumer.feeds();
    if (this.names.length !== feeds.length) this.names = feeds.map(({ topic, partition }) => `${topic}-${partition}`);
    return this.names;
  }

  dueAt(): number {
    return this.isFetchingSchema || this.nextFeed() < 0 ? Infinity : -Infinity;
  }

  finished(): boolean {
    const { stops } = this.connection;
    if (stops.length === 0) return modeOf(this.layout, "bounded") !== "unbounded";
    return stops[0] !== Infinity && stops.every((_, index) => this.partitionFinished(index));
  }

  partitionFinished(index: number): boolean {
    const stop = this.connection.stops[index] ?? Infinity;
    if (stop === Infinity) return false;
    const feed = this.connection.consumer.feeds()[index];
    return (
      this.position.value.offsets[index] >= stop || (feed.reached() >= stop && this.peek(feed, index) === undefined)
    );
  }

  external(): boolean {
    return this.isFetchingSchema || this.layout.table.surroundings.host.kafka !== undefined;
  }

  read(emit: RowHandler): number {
    const index = this.nextFeed();
    if (index < 0) return 0;
    const position = this.position.value;
    const feed = this.connection.consumer.feeds()[index];
    const record = this.peek(feed, index) as KafkaRecord;
    const fetching = this.decoder.prepare(record);
    if (fetching) {
      this.waitFor(fetching);
      return index;
    }
    if (record.offset > (position.offsets[index] ?? 0) || position.records === 0) this.warnOfLoss(feed, index, record);
    position.offsets[index] = record.offset + 1;
    position.turn = index;
    position.records++;
    try {
      this.decoder.decode(record, feed, emit);
    } catch (error) {
      throw placed(error, this.where());
    }
    if (this.context.now() >= position.nextCommit) this.commit().catch((error) => this.context.fail(error));
    return index;
  }

  where(): string {
    const { turn, offsets } = this.position.value;
    if (turn < 0) return this.layout.label;
    const { topic, partition } = this.connection.consumer.feeds()[turn];
    return `${topic} partition ${partition} offset ${offsets[turn] - 1}`;
  }

  status(): ReaderStatus {
    return { skipped: this.skips.skipped, waiting: this.connection.consumer.trouble?.() ?? this.whyNothing() };
  }

  /** Offsets are committed for a job that has read all it was to; any other keeps those of its last commit. */
  async close(): Promise<void> {
    try {
      if (this.commitInterval !== Infinity && this.finished()) await this.commit();
    } finally {
      await this.connection.client.close();
    }
  }

  private peek(feed: PartitionFeed, index: number): KafkaRecord | undefined {
    const record = feed.peek(this.position.value.offsets[index] ?? 0);
    return record && record.offset < (this.connection.stops[index] ?? Infinity) ? record : undefined;
  }

  private nextFeed(): number {
    const feeds = this.connection.consumer.feeds();
    for (let step = 1; step <= feeds.length; step++) {
      const index = (this.position.value.turn + step) % feeds.length;
      if (this.peek(feeds[index], index)) return index;
    }
    return -1;
  }

  private waitFor(schema: Promise<void>): void {
    this.isFetchingSchema = true;
    schema.then(
      () => {
        this.isFetchingSchema = false;
        this.context.wake();
      },
      (error) => this.context.fail(error),
    );
  }

  /** The session's topics have no gaps, other than what retention has dropped. */
  private warnOfLoss(feed: PartitionFeed, index: number, record: KafkaRecord): void {
    const fromStart = modeOf(this.layout, "startup") === "earliest-offset" && this.position.value.records === 0;
    const wanted = fromStart ? 0 : (this.position.value.offsets[index] ?? 0);
    if (this.external() || record.offset === wanted) return;
    const kept = `${RETAINED_RECORDS.toLocaleString("en")} records or ${RETAINED_BYTES / 2 ** 20} MB`;
    this.context.warn({
      message: `Records of ${feed.topic} were dropped before they were read: a topic here keeps its last ${kept}.`,
    });
  }

  private commit(): Promise<void> {
    const position = this.position.value;
    position.nextCommit = this.context.now() + this.commitInterval;
    const offsets = this.connection.consumer
      .feeds()
      .map(({ topic, partition }, index) => ({ topic, partition, offset: position.offsets[index] ?? 0 }));
    return this.connection.client.commit(this.layout.table.options.text("properties.group.id"), offsets);
  }

  private whyNothing(): string | undefined {
    const { label } = this.layout;
    const { ranges, starts, consumer } = this.connection;
    if (this.position.value.records > 0 || this.nextFeed() >= 0) return undefined;
    const passed = ranges.reduce((sum, range, i) => sum + Math.max(0, starts[i] - range.earliest), 0);
    if (passed > 0) {
      return (
        `${label} is read from offset ${starts.join(", ")} (${modeOf(this.layout, "startup")}), which skips the ${passed} ` +
        `${passed === 1 ? "record" : "records"} before it, and no record has come since. 'scan.startup.mode' = 'earliest-offset' reads them.`
      );
    }
    const state =
      consumer.feeds().length === 0
        ? `No topic matches ${label}.`
        : `The topic ${label} is empty: nothing has written to it.`;
    return this.external() ? state : `${state} Run an INSERT into it, or add records by hand. ${STAND_IN_OFFER}`;
  }
}
