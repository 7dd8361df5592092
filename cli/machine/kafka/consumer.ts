import type { Broker, Cluster } from "kafkajs";
import withoutAborted from "kafkajs/src/consumer/filterAbortedMessages.js";
import type {
  KafkaConsumer,
  KafkaHeader,
  KafkaRecord,
  Link,
  PartitionFeed,
  PartitionOffset,
  TopicPartition,
} from "../../../engine/connectors/host";
import { SqlError } from "../../../engine/sql/error";
import { pause } from "../../network";
import type { Lifeline } from "../lifeline";
import { byLeader, byTopic, unwrapped, type Brokers } from "./brokers";
import { rangesOf } from "./offsets";

const PARTITION_BYTES = 512 * 1024;
const RESPONSE_BYTES = 8 * 1024 * 1024;
/** Milliseconds for which a broker may hold a fetch that has nothing to give: less while other partitions have a backlog. */
const LONG_WAIT = 250;
const SHORT_WAIT = 5;

interface FetchedMessage {
  readonly offset: string;
  readonly timestamp: string;
  readonly key: Buffer | null;
  readonly value: Buffer | null;
  readonly headers: Readonly<Record<string, Buffer | null | (Buffer | null)[]>>;
  readonly isControlRecord: boolean;
  readonly batchContext: {
    readonly firstOffset: string;
    readonly lastOffsetDelta: number;
    readonly partitionLeaderEpoch: number;
    readonly timestampType: number;
  };
}

interface Fetched {
  readonly partition: number;
  readonly highWatermark: string;
  readonly lastStableOffset: string;
  readonly messages: readonly FetchedMessage[];
}

function recordOf({ offset, timestamp, key, value, headers, batchContext }: FetchedMessage): KafkaRecord {
  const list: KafkaHeader[] = [];
  for (const name in headers) for (const one of [headers[name]].flat()) list.push({ key: name, value: one });
  return {
    key,
    value,
    headers: list,
    offset: Number(offset),
    timestamp: Number(timestamp),
    timestampType: batchContext.timestampType === 1 ? "LogAppendTime" : "CreateTime",
    leaderEpoch: batchContext.partitionLeaderEpoch,
  };
}

/** Holds at most two fetches of one partition: the one being read, and the next. */
class Partition implements PartitionFeed {
  readonly topic: string;
  readonly partition: number;
  /** The offset to fetch next. */
  next: number;
  /** Whether the broker had more than it gave. */
  isBehind = true;
  /** Set when a fetch gave nothing though there is more, which only a fetch of this partition alone can explain. */
  isStuck = false;
  private readonly batches: KafkaRecord[][] = [];
  private index = 0;

  constructor(start: PartitionOffset) {
    ({ topic: this.topic, partition: this.partition, offset: this.next } = start);
  }

  get hasRoom(): boolean {
    return this.batches.length < 2;
  }

  peek(offset: number): KafkaRecord | undefined {
    for (const { batches } = this; batches.length > 0; this.index = 0, batches.shift()) {
      const [batch] = batches;
      while (this.index < batch.length && batch[this.index].offset < offset) this.index++;
      if (this.index < batch.length) return batch[this.index];
    }
    return undefined;
  }

  reached(): number {
    return this.next;
  }

  take(fetched: Fetched, end: number, alone: boolean): void {
    const last = fetched.messages.at(-1)?.batchContext;
    const records = withoutAborted(fetched)
      .filter((message) => !message.isControlRecord && Number(message.offset) >= this.next)
      .map(recordOf);
    if (records.length > 0) this.batches.push(records);
    // Compaction can take the last records of a batch, or all of them.
    const after = last ? Number(last.firstOffset) + last.lastOffsetDelta + 1 : this.next;
    this.isStuck = after <= this.next && this.next < end;
    this.next = this.isStuck && alone ? this.next + 1 : Math.max(this.next, after);
    this.isBehind = this.next < end;
  }
}

/** Fetches partitions by offset, as Flink does, without joining a consumer group. */
export class Consumer implements KafkaConsumer {
  private partitions: Partition[];

  constructor(
    starts: readonly PartitionOffset[],
    private readonly brokers: Brokers,
    private readonly lifeline: Lifeline,
    private readonly link: Link,
  ) {
    this.partitions = starts.map((start) => new Partition(start));
  }

  feeds(): readonly PartitionFeed[] {
    return this.partitions;
  }

  trouble(): string | undefined {
    return this.lifeline.trouble;
  }

  /** Reads from their start those that are new. */
  discover(found: readonly (TopicPartition & { readonly earliest: number })[]): void {
    const fresh = found.filter((one) => !this.find(one.topic, one.partition));
    this.partitions = [...this.partitions, ...fresh.map((one) => new Partition({ ...one, offset: one.earliest }))];
  }

  async run(stopped: AbortSignal): Promise<void> {
    while (!stopped.aborted) {
      const hungry = this.partitions.filter(({ hasRoom }) => hasRoom);
      const stuck = hungry.find(({ isStuck }) => isStuck);
      if (hungry.length === 0) await pause(2 * SHORT_WAIT, stopped);
      else await this.brokers.use((cluster) => this.fetchAll(cluster, stuck ? [stuck] : hungry));
    }
  }

  private find(topic: string, partition: number): Partition | undefined {
    return this.partitions.find((one) => one.topic === topic && one.partition === partition);
  }

  private async fetchAll(cluster: Cluster, wanted: readonly Partition[]): Promise<void> {
    const leaders = await byLeader(cluster, wanted);
    // Every fetch has ended before the next round begins, so none can bring a record twice.
    const outcomes = await Promise.allSettled(leaders.map(([broker, led]) => this.fetch(broker, led)));
    const failure = outcomes.find((outcome) => outcome.status === "rejected");
    if (!failure) return this.lifeline.recovered();
    if (unwrapped(failure.reason).type !== "OFFSET_OUT_OF_RANGE") throw failure.reason;
    await this.skipDeleted(cluster, wanted);
  }

  private async fetch(broker: Broker, wanted: readonly Partition[]): Promise<void> {
    const { readCommitted } = this.brokers.settings;
    const { responses }: { responses: { topicName: string; partitions: Fetched[] }[] } = await broker.fetch({
      isolationLevel: readCommitted ? 1 : 0,
      maxWaitTime: this.partitions.some(({ isBehind }) => isBehind) ? SHORT_WAIT : LONG_WAIT,
      maxBytes: RESPONSE_BYTES,
      topics: byTopic(wanted, ({ partition, next }) => ({
        partition,
        fetchOffset: String(next),
        maxBytes: PARTITION_BYTES,
      })),
    });
    for (const { topicName, partitions } of responses) {
      for (const fetched of partitions) {
        const end = Number(readCommitted ? fetched.lastStableOffset : fetched.highWatermark);
        this.find(topicName, fetched.partition)?.take(fetched, end, wanted.length === 1);
      }
    }
    this.link.wake();
  }

  private async skipDeleted(cluster: Cluster, wanted: readonly Partition[]): Promise<void> {
    for (const [i, { topic, partition, earliest, latest }] of (await rangesOf(cluster, wanted)).entries()) {
      const { next } = wanted[i];
      if (next > latest)
        throw new SqlError(`Partition ${partition} of ${topic} ends at offset ${latest}, so ${next} cannot be read.`);
      if (next >= earliest) continue;
      this.link.warn({
        message: `Kafka has deleted offsets ${next} to ${earliest - 1} of ${topic} partition ${partition}, so they were not read.`,
      });
      wanted[i].next = earliest;
    }
  }
}
