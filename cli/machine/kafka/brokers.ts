import { setMaxListeners } from "node:events";
import { connect, isIP } from "node:net";
import { addAbortSignal } from "node:stream";
import { connect as connectTls } from "node:tls";
import kafkajs, { type Broker, type Cluster, type ISocketFactory } from "kafkajs";
import ClusterOfBrokers from "kafkajs/src/cluster/index.js";
import RequestQueue from "kafkajs/src/network/requestQueue/index.js";
import type { TopicPartition } from "../../../engine/connectors/host";
import { deepestMessage, networkReason } from "../../network";
import type { Fault } from "../lifeline";
import type { KafkaSettings } from "./settings";

const CONNECTION_TIMEOUT = 5000;
const REQUEST_TIMEOUT = 40_000;
const KEEP_ALIVE = 60_000;

// kafkajs 2.2 looks at an empty queue again every millisecond, for as long as a connection is open.
const { scheduleCheckPendingRequests } = RequestQueue.prototype;
RequestQueue.prototype.scheduleCheckPendingRequests = function () {
  if (this.pending.length > 0) scheduleCheckPendingRequests.call(this);
};

interface KafkaError extends Error {
  /** The name of the protocol's error code. */
  readonly type?: string;
  readonly retriable?: boolean;
  readonly code?: string;
}

/** What kafkajs has wrapped after its own retries. */
export function unwrapped(error: unknown): KafkaError {
  const { cause } = error as Error;
  return cause instanceof Error && cause.name.startsWith("KafkaJS") ? unwrapped(cause) : (error as KafkaError);
}

export function faultOf(thrown: unknown): Fault {
  const error = unwrapped(thrown);
  const reason = networkReason(error);
  if (reason !== undefined) return { kind: "lost", reason };
  const message = deepestMessage(error).replace(/^Connection error: /, "");
  if (/CERT|SSL|TLS|SIGNATURE/.test(error.code ?? "")) return { kind: "refused", reason: message };
  if (/Connection|Timeout/.test(error.name)) {
    return {
      kind: "lost",
      reason: /timeout|timed out/i.test(message) ? "it did not answer in time" : "the connection was closed",
    };
  }
  return { kind: error.retriable ? "busy" : "refused", reason: message };
}

interface Connected {
  readonly cluster: Cluster;
  /** Aborting it cuts every socket, and any that kafkajs opens afterwards. */
  readonly cut: AbortController;
}

/** Connections to a cluster. After any failure they are all made anew, so no stale leader or socket is used again. */
export class Brokers {
  private current: Connected | undefined;
  private attempts = 0;

  constructor(
    readonly settings: KafkaSettings,
    private readonly createsTopics = false,
  ) {}

  async use<T>(task: (cluster: Cluster) => Promise<T>): Promise<T> {
    const connected = (this.current ??= this.open());
    try {
      await connected.cluster.connect();
      return await task(connected.cluster);
    } catch (error) {
      if (this.current === connected) this.current = undefined;
      await disconnect(connected);
      throw error;
    }
  }

  /** Requests that are under way fail. */
  async close(): Promise<void> {
    const connected = this.current;
    this.current = undefined;
    if (connected) await disconnect(connected);
  }

  private open(): Connected {
    const { brokers, clientId, tls, sasl, readCommitted } = this.settings;
    const cut = new AbortController();
    setMaxListeners(0, cut.signal);
    const socketFactory: ISocketFactory = ({ host, port, onConnect }) => {
      const socket = tls
        ? connectTls({ host, port, servername: isIP(host) ? undefined : host, ...tls }, onConnect)
        : connect({ host, port }, onConnect);
      addAbortSignal(cut.signal, socket);
      return socket.setKeepAlive(true, KEEP_ALIVE).setNoDelay(true);
    };
    const first = this.attempts++ % brokers.length;
    const cluster = new ClusterOfBrokers({
      logger: new kafkajs.Kafka({ brokers: [], logLevel: kafkajs.logLevel.NOTHING }).logger(),
      brokers: [...brokers.slice(first), ...brokers.slice(0, first)],
      socketFactory,
      sasl,
      clientId,
      connectionTimeout: CONNECTION_TIMEOUT,
      authenticationTimeout: CONNECTION_TIMEOUT,
      requestTimeout: REQUEST_TIMEOUT,
      enforceRequestTimeout: true,
      metadataMaxAge: 5 * 60_000,
      allowAutoTopicCreation: this.createsTopics,
      isolationLevel: readCommitted ? 1 : 0,
      // One try for each bootstrap server. Longer outages are the lifeline's to sit out and to report.
      retry: { retries: brokers.length - 1, initialRetryTime: 20, multiplier: 1 },
    });
    return { cluster, cut };
  }
}

async function disconnect({ cluster, cut }: Connected): Promise<void> {
  // kafkajs would wait for the answers to its requests, unless their sockets fail.
  cut.abort();
  await cluster.disconnect().catch(() => undefined);
}

/** Sorts partitions by the broker that leads them. */
export async function byLeader<T extends TopicPartition>(
  cluster: Cluster,
  items: readonly T[],
): Promise<[Broker, T[]][]> {
  await cluster.addMultipleTargetTopics([...new Set(items.map(({ topic }) => topic))]);
  const leaderOf = ({ topic, partition }: T): number | undefined =>
    cluster.findTopicPartitionMetadata(topic).find(({ partitionId }) => partitionId === partition)?.leader;
  const groups = [...grouped(items, (item) => String(leaderOf(item)))];
  return Promise.all(groups.map(async ([nodeId, led]) => [await cluster.findBroker({ nodeId }), led] as [Broker, T[]]));
}

/** The nesting that Kafka's requests have. */
export function byTopic<T extends TopicPartition, P>(
  items: readonly T[],
  part: (item: T) => P,
): { topic: string; partitions: P[] }[] {
  return [...grouped(items, ({ topic }) => topic)].map(([topic, own]) => ({ topic, partitions: own.map(part) }));
}

function grouped<T>(items: readonly T[], keyOf: (item: T) => string): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}
