import { setImmediate as nextTurn } from "node:timers/promises";
import type { Broker, Cluster, Message } from "kafkajs";
import type { KafkaMessage, KafkaProducer, Link, TopicPartition } from "../../../engine/connectors/host";
import type { Lifeline } from "../lifeline";
import { byLeader, byTopic, unwrapped, type Brokers } from "./brokers";

/** Well under the megabyte that a broker takes in one batch by default. */
const BATCH_BYTES = 256 * 1024;
const MOST_QUEUED_BYTES = 8 * 1024 * 1024;
const BYTES_PER_RECORD = 32;
const ACKNOWLEDGE_WITHIN = 30_000;
const SEQUENCES = 2 ** 31;
/** The broker no longer knows the producer, as when all its records have been deleted. */
const FORGOTTEN = ["UNKNOWN_PRODUCER_ID", "OUT_OF_ORDER_SEQUENCE_NUMBER", "INVALID_PRODUCER_EPOCH"];

interface Identity {
  readonly producerId: number;
  readonly producerEpoch: number;
}

interface Batch {
  readonly messages: Message[];
  bytes: number;
}

interface Queue extends TopicPartition {
  /** The batch being sent, which takes no more messages. */
  sending: Batch | undefined;
  readonly waiting: Batch[];
  sequence: number;
}

function bufferOf(bytes: Uint8Array | null): Buffer | null {
  return bytes && Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

function sizeOf({ key, value, headers }: KafkaMessage): number {
  let size = BYTES_PER_RECORD + (key?.length ?? 0) + (value?.length ?? 0);
  for (const header of headers) size += header.key.length + (header.value?.length ?? 0);
  return size;
}

function messageOf({ key, value, headers, timestamp }: KafkaMessage): Message {
  const named = headers.map((header) => [header.key, bufferOf(header.value)]);
  return {
    key: bufferOf(key),
    value: bufferOf(value),
    headers: Object.fromEntries(named),
    timestamp: String(timestamp),
  };
}

/** Sends one batch at a time for each partition. Batches are numbered, so the broker drops one that comes twice. */
export class Producer implements KafkaProducer {
  private readonly queues = new Map<string, Queue[]>();
  private queuedBytes = 0;
  private identity: Identity | undefined;
  private round: Promise<void> | undefined;
  private failure: { readonly error: unknown } | undefined;

  constructor(
    private readonly brokers: Brokers,
    private readonly lifeline: Lifeline,
    private readonly link: Link,
  ) {}

  send(topic: string, partition: number, message: KafkaMessage): void {
    let queues = this.queues.get(topic);
    if (!queues) this.queues.set(topic, (queues = []));
    const { waiting } = (queues[partition] ??= { topic, partition, sending: undefined, waiting: [], sequence: 0 });
    const bytes = sizeOf(message);
    if (waiting.length === 0 || waiting[waiting.length - 1].bytes + bytes > BATCH_BYTES)
      waiting.push({ messages: [], bytes: 0 });
    const batch = waiting[waiting.length - 1];
    batch.messages.push(messageOf(message));
    batch.bytes += bytes;
    this.queuedBytes += bytes;
    this.startRound();
  }

  ready(): Promise<void> | undefined {
    return this.queuedBytes > MOST_QUEUED_BYTES ? this.round : undefined;
  }

  /** Resolves once all that was sent is acknowledged. */
  async flush(): Promise<void> {
    while (this.round) await this.round;
    if (this.failure) throw this.failure.error;
  }

  private startRound(): void {
    if (this.round || this.failure || this.queuedBytes === 0) return;
    this.round = this.sendRound()
      .catch((error: unknown) => {
        this.failure = { error };
        this.link.fail(error);
      })
      .finally(() => {
        this.round = undefined;
        this.startRound();
      });
  }

  private async sendRound(): Promise<void> {
    // Lets the slice of work that is under way fill the batches.
    await nextTurn();
    const queues = [...this.queues.values()].flat();
    for (const queue of queues) queue.sending = queue.waiting.shift();
    await this.lifeline.request(() => this.brokers.use((cluster) => this.deliver(cluster, queues)));
  }

  private async deliver(cluster: Cluster, queues: readonly Queue[]): Promise<void> {
    const leaders = await byLeader(
      cluster,
      queues.filter(({ sending }) => sending),
    );
    if (this.brokers.settings.idempotent && !this.identity) {
      const broker = leaders[0][0] as Broker & { initProducerId(request: object): Promise<Identity> };
      const { producerId, producerEpoch } = await broker.initProducerId({
        transactionalId: null,
        transactionTimeout: 0,
      });
      this.identity = { producerId, producerEpoch };
      for (const queue of [...this.queues.values()].flat()) queue.sequence = 0;
    }
    const outcomes = await Promise.allSettled(leaders.map(([broker, led]) => this.produce(broker, led)));
    const failure = outcomes.find((outcome) => outcome.status === "rejected");
    if (!failure) return;
    const error = unwrapped(failure.reason);
    if (!FORGOTTEN.includes(error.type ?? "")) throw error;
    this.identity = undefined;
    throw Object.assign(error, { retriable: true });
  }

  private async produce(broker: Broker, queues: readonly Queue[]): Promise<void> {
    await broker.produce({
      ...this.identity,
      acks: -1,
      timeout: ACKNOWLEDGE_WITHIN,
      compression: this.brokers.settings.compression,
      topicData: byTopic(queues, ({ partition, sending, sequence }) => ({
        partition,
        firstSequence: this.identity && sequence,
        messages: sending?.messages ?? [],
      })),
    });
    for (const queue of queues) {
      queue.sequence = (queue.sequence + (queue.sending?.messages.length ?? 0)) % SEQUENCES;
      this.queuedBytes -= queue.sending?.bytes ?? 0;
      queue.sending = undefined;
    }
  }
}
