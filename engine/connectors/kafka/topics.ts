import type { StateCell, StateStore } from "../../runtime/state/store";
import { SqlError } from "../../sql/error";
import { encodeUtf8 } from "../../types/bytes";
import type { KafkaMessage, KafkaRecord, PartitionRange, TopicPartition } from "../host";
import { partitionOfKey } from "./partitioner";

/** What a topic keeps, shared evenly among its partitions. Older records are dropped a segment at a time. */
export const RETAINED_RECORDS = 200_000;
export const RETAINED_BYTES = 64 * 2 ** 20;
const SEGMENT_RECORDS = 256;

export interface TopicRecord extends KafkaRecord {
  readonly partition: number;
  /** Counts the records of the whole topic, in the order in which they were written. */
  readonly sequence: number;
}

interface Log {
  /** The offset of the first record of `segments`, and of the next to be written. */
  earliest: number;
  latest: number;
  bytes: number;
  /** All but the last are full and frozen, so that snapshots share them. */
  readonly segments: TopicRecord[][];
}

interface Topic {
  readonly logs: Log[];
  written: number;
}

export interface TopicSummary {
  readonly name: string;
  readonly partitions: number;
  readonly records: number;
}

function sizeOf({ key, value }: KafkaMessage): number {
  return (key?.length ?? 0) + (value?.length ?? 0);
}

function groupKey(group: string, { topic, partition }: TopicPartition): string {
  return `${topic} ${partition} ${group}`;
}

/** The session's stand-in for a Kafka cluster. Every table reaches it, whatever servers the table names. */
export class Topics {
  private readonly topics: StateCell<Map<string, Topic>>;
  private readonly offsets: StateCell<Map<string, number>>;
  /** Goes up with each new partition. */
  private readonly partitionCount: StateCell<number>;

  constructor(
    state: StateStore,
    private readonly now: () => number,
  ) {
    this.topics = state.cell(new Map<string, Topic>());
    this.offsets = state.cell(new Map<string, number>());
    this.partitionCount = state.cell(0);
  }

  get version(): number {
    return this.partitionCount.value;
  }

  list(): TopicSummary[] {
    return Array.from(this.topics.value, ([name, { logs, written }]) => ({
      name,
      partitions: logs.length,
      records: written,
    }));
  }

  /** The records that are kept, oldest first, and how many are not. */
  browse(name: string): { readonly records: readonly TopicRecord[]; readonly dropped: number } | undefined {
    const topic = this.topics.value.get(name);
    if (!topic) return undefined;
    const records = ([] as TopicRecord[]).concat(...topic.logs.flatMap((log) => log.segments));
    if (topic.logs.length > 1) records.sort((a, b) => a.sequence - b.sequence);
    return { records, dropped: topic.written - records.length };
  }

  /** Writes a record for each line that is not blank. A key with nothing after its separator makes a tombstone. */
  produceLines(name: string, text: string, keySeparator = ""): void {
    const topic = this.create(name, 1);
    for (const line of text.replace(/^\ufeff/, "").split(/\r\n?|\n/)) {
      if (line.trim() === "") continue;
      const split = keySeparator === "" ? -1 : line.indexOf(keySeparator);
      const key = split < 0 ? null : encodeUtf8(line.slice(0, split));
      const value = split < 0 ? line : line.slice(split + keySeparator.length);
      const partition = key ? partitionOfKey(key, topic.logs.length) : topic.written % topic.logs.length;
      this.append(name, partition, {
        key,
        value: value === "" ? null : encodeUtf8(value),
        headers: [],
        timestamp: this.now(),
      });
    }
  }

  /** Makes sure that the topic exists, with at least so many partitions. */
  create(name: string, partitions: number): Topic {
    if (!/^[\w.-]{1,249}$/.test(name)) {
      throw new SqlError(`"${name}" cannot name a topic.`, { hint: "A name has letters, digits, dots, _ and - only." });
    }
    const topic = this.topics.value.get(name) ?? { logs: [], written: 0 };
    this.topics.value.set(name, topic);
    for (; topic.logs.length < partitions; this.partitionCount.value++) {
      topic.logs.push({ earliest: 0, latest: 0, bytes: 0, segments: [[]] });
    }
    return topic;
  }

  ranges(isWanted: (topic: string) => boolean): PartitionRange[] {
    const names = [...this.topics.value.keys()].filter(isWanted).sort();
    return names.flatMap((topic) =>
      (this.topics.value.get(topic)?.logs ?? []).map(({ earliest, latest }, partition) => ({
        topic,
        partition,
        earliest,
        latest,
      })),
    );
  }

  append(name: string, partition: number, message: KafkaMessage): void {
    const topic = this.topics.value.get(name) ?? this.create(name, partition + 1);
    const log = topic.logs[partition];
    const { key, value, headers, timestamp } = message;
    const record = {
      key,
      value,
      headers,
      timestamp,
      partition,
      offset: log.latest++,
      sequence: topic.written++,
      leaderEpoch: 0,
    };
    const segment = log.segments[log.segments.length - 1];
    log.bytes += sizeOf(message);
    if (segment.push(Object.freeze(record)) < SEGMENT_RECORDS) return;
    Object.freeze(segment);
    log.segments.push([]);
    const share = topic.logs.length;
    while (
      log.segments.length > 2 &&
      (log.bytes * share > RETAINED_BYTES || (log.latest - log.earliest) * share > RETAINED_RECORDS)
    ) {
      for (const dropped of log.segments.shift() ?? []) log.bytes -= sizeOf(dropped);
      log.earliest += SEGMENT_RECORDS;
    }
  }

  /** The first record that is kept at or after an offset. */
  recordFrom({ topic, partition }: TopicPartition, offset: number): TopicRecord | undefined {
    const log = this.topics.value.get(topic)?.logs[partition];
    if (log === undefined || offset >= log.latest) return undefined;
    const index = Math.max(0, offset - log.earliest);
    return log.segments[Math.floor(index / SEGMENT_RECORDS)][index % SEGMENT_RECORDS];
  }

  latest({ topic, partition }: TopicPartition): number {
    return this.topics.value.get(topic)?.logs[partition]?.latest ?? 0;
  }

  committed(group: string, partition: TopicPartition): number | undefined {
    return this.offsets.value.get(groupKey(group, partition));
  }

  commit(group: string, partition: TopicPartition, offset: number): void {
    this.offsets.value.set(groupKey(group, partition), offset);
  }
}
