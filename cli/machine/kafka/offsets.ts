import type { Broker, Cluster } from "kafkajs";
import type { PartitionRange, TopicPartition } from "../../../engine/connectors/host";
import { byTopic } from "./brokers";

/** What the protocol takes in place of a timestamp. */
const EARLIEST = -2;
const LATEST = -1;
/** The kind of coordinator, as against that of a transaction. */
const GROUP = 0;

/** For each partition, the first offset at or after a time; negative if there is none. */
export async function offsetsAt(cluster: Cluster, wanted: readonly TopicPartition[], time: number): Promise<number[]> {
  const topics = byTopic(wanted, ({ partition }) => ({ partition }));
  if (topics.length === 0) return [];
  await cluster.addMultipleTargetTopics(topics.map(({ topic }) => topic));
  const found = await cluster.fetchTopicsOffset(topics.map((topic) => ({ ...topic, fromTimestamp: time })) as never);
  const answers = [found].flat();
  return wanted.map(({ topic, partition }) =>
    Number(
      answers.find((answer) => answer.topic === topic)?.partitions.find((one) => one.partition === partition)?.offset,
    ),
  );
}

export async function rangesOf(cluster: Cluster, wanted: readonly TopicPartition[]): Promise<PartitionRange[]> {
  const earliest = await offsetsAt(cluster, wanted, EARLIEST);
  const latest = await offsetsAt(cluster, wanted, LATEST);
  return wanted.map(({ topic, partition }, i) => ({ topic, partition, earliest: earliest[i], latest: latest[i] }));
}

/** The partitions of some topics, in order. */
export async function partitionsOf(cluster: Cluster, topics: readonly string[]): Promise<TopicPartition[]> {
  if (topics.length === 0) return [];
  await cluster.addMultipleTargetTopics([...topics]);
  await cluster.refreshMetadata();
  return topics
    .toSorted()
    .flatMap((topic) =>
      Array.from(cluster.findTopicPartitionMetadata(topic), (_, partition) => ({ topic, partition })),
    );
}

export async function topicNames(cluster: Cluster): Promise<string[]> {
  const all = await cluster.metadata();
  // kafkajs gives null when no broker has answered.
  if (!all) throw Object.assign(new Error("closed"), { code: "ECONNRESET" });
  return all.topicMetadata.map(({ topic }) => topic);
}

/** The cluster's own method hides why none was found, so "not yet" could not be told from "not allowed". */
export async function coordinatorOf(cluster: Cluster, groupId: string): Promise<Broker> {
  await cluster.refreshMetadataIfNecessary();
  const broker = (await cluster.findControllerBroker()) as Broker & {
    findGroupCoordinator(request: object): Promise<{ coordinator: { nodeId: number } }>;
  };
  const { coordinator } = await broker.findGroupCoordinator({ groupId, coordinatorType: GROUP });
  return cluster.findBroker({ nodeId: String(coordinator.nodeId) });
}
