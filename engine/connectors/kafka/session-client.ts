import type { SchemaRegistry } from "../../formats/format";
import type { StateStore } from "../../runtime/state/store";
import { SqlError } from "../../sql/error";
import type { KafkaClient, PartitionFeed, Subscription, TopicPartition } from "../host";
import type { Topics } from "./topics";

function topicTest(subscription: Subscription): (topic: string) => boolean {
  return typeof subscription === "function" ? subscription : (topic) => subscription.includes(topic);
}

/** A client of the session's own topics. Those that it creates get `partitions` partitions. */
export function sessionKafkaClient(topics: Topics, partitions: number): KafkaClient {
  function feedOf({ topic, partition }: TopicPartition): PartitionFeed {
    const feed: PartitionFeed = {
      topic,
      partition,
      peek: (offset) => topics.recordFrom(feed, offset),
      reached: () => topics.latest(feed),
    };
    return feed;
  }

  return {
    async partitions(subscription, create) {
      if (create && typeof subscription !== "function")
        for (const name of subscription) topics.create(name, partitions);
      return topics.ranges(topicTest(subscription));
    },
    async offsetAt(partition, timestamp) {
      let record = topics.recordFrom(partition, 0);
      while (record && record.timestamp < timestamp) record = topics.recordFrom(partition, record.offset + 1);
      return record?.offset;
    },
    committed: async (group, partition) => topics.committed(group, partition),
    commit: async (group, offsets) => offsets.forEach((one) => topics.commit(group, one, one.offset)),
    async consume(starts, discovery) {
      let feeds = starts.map(feedOf);
      let version = -1;
      return {
        // A feed outlives a rewind to before its partition was made. It is then empty, and keeps its number.
        feeds() {
          if (discovery === undefined || version === topics.version) return feeds;
          version = topics.version;
          const isNew = (found: TopicPartition): boolean =>
            !feeds.some(({ topic, partition }) => topic === found.topic && partition === found.partition);
          return (feeds = [...feeds, ...topics.ranges(topicTest(discovery.subscription)).filter(isNew).map(feedOf)]);
        },
      };
    },
    produce: async () => ({
      send: (topic, partition, message) => topics.append(topic, partition, message),
      ready: () => undefined,
    }),
    close: async () => {},
  };
}

/** The session's stand-in for a schema registry. It checks no compatibility rules. */
export function sessionSchemaRegistry(state: StateStore): SchemaRegistry {
  const schemas = state.cell<string[]>([]);
  return {
    register: async (_, schema) => schemas.value.indexOf(schema) + 1 || schemas.value.push(schema),
    schemaOf(id) {
      if (id >= 1 && id <= schemas.value.length) return schemas.value[id - 1];
      throw new SqlError(`The session's schema registry has no schema with the id ${id}.`);
    },
  };
}
