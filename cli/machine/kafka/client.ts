import type { Cluster } from "kafkajs";
import type { KafkaClient, Link, PartitionRange, Subscription } from "../../../engine/connectors/host";
import { SqlError } from "../../../engine/sql/error";
import { pause } from "../../network";
import type { Disk } from "../disk";
import { Lifeline, type Surrounding } from "../lifeline";
import { Brokers, byTopic, faultOf, unwrapped } from "./brokers";
import { Consumer } from "./consumer";
import { coordinatorOf, offsetsAt, partitionsOf, rangesOf, topicNames } from "./offsets";
import { Producer } from "./producer";
import { kafkaSettings } from "./settings";

/** How long a broker gets to make a topic that it has been asked for. */
const CREATION = { tries: 50, pause: 200 };

export async function connectKafka(
  properties: ReadonlyMap<string, string>,
  disk: Disk,
  link: Link,
  surrounding: Surrounding,
): Promise<KafkaClient> {
  const { secrets } = surrounding;
  const settings = kafkaSettings(secrets.resolveAll(properties), disk);
  const lifeline = new Lifeline(`Kafka at ${properties.get("bootstrap.servers")}`, faultOf, link, surrounding);
  // Fetches wait at the broker, so they have connections of their own.
  const [brokers, fetchers] = [new Brokers(settings), new Brokers(settings)];
  await lifeline.first(() => brokers.use(async () => undefined));

  const stop = new AbortController();
  const readers: Promise<void>[] = [];
  const producer = new Producer(brokers, lifeline, link);
  const ask = <T>(task: (cluster: Cluster) => Promise<T>): Promise<T> => lifeline.request(() => brokers.use(task));
  const inBackground = (task: () => Promise<void>): void =>
    void readers.push(lifeline.keepReading(stop.signal, task).catch(link.fail));

  async function existing(cluster: Cluster, subscription: Subscription): Promise<PartitionRange[]> {
    const wanted = typeof subscription === "function" ? undefined : subscription.map((name) => secrets.resolve(name));
    const matches = typeof subscription === "function" ? subscription : (topic: string) => wanted?.includes(topic);
    return rangesOf(cluster, await partitionsOf(cluster, (await topicNames(cluster)).filter(matches)));
  }

  /** Asking about a topic makes it, where the broker allows that. */
  async function create(topic: string): Promise<boolean> {
    const creator = new Brokers(settings, true);
    for (let tries = 0; tries < CREATION.tries; tries++) {
      const isThere = await lifeline.request(() =>
        creator
          .use((cluster) => cluster.addTargetTopic(topic))
          .then(
            () => true,
            (error: unknown) => (faultOf(error).kind === "busy" ? false : Promise.reject(unwrapped(error))),
          ),
      );
      await creator.close();
      if (isThere) return true;
      await pause(CREATION.pause);
    }
    return false;
  }

  return {
    async partitions(subscription, creates) {
      const known = typeof subscription === "function" ? [] : await ask(topicNames);
      for (const name of typeof subscription === "function" ? [] : subscription) {
        const topic = secrets.resolve(name);
        if (known.includes(topic) || (creates && settings.createsTopics && (await create(topic)))) continue;
        throw new SqlError(`${lifeline.server} has no topic ${name}${creates ? ", and did not make it" : ""}.`);
      }
      return ask((cluster) => existing(cluster, subscription));
    },
    async offsetAt(partition, timestamp) {
      const [offset] = await ask((cluster) => offsetsAt(cluster, [partition], Math.max(0, timestamp)));
      return offset < 0 ? undefined : offset;
    },
    committed: (group, wanted) =>
      ask(async (cluster) => {
        const groupId = secrets.resolve(group);
        const topics = byTopic([wanted], ({ partition }) => ({ partition, offset: "" }));
        const { responses } = await (await coordinatorOf(cluster, groupId)).offsetFetch({ groupId, topics });
        const offset = Number(responses[0].partitions[0].offset);
        return offset < 0 ? undefined : offset;
      }),
    commit: (group, offsets) =>
      ask(async (cluster) => {
        const groupId = secrets.resolve(group);
        const topics = byTopic(offsets, ({ partition, offset }) => ({ partition, offset: String(offset) }));
        const coordinator = await coordinatorOf(cluster, groupId);
        await coordinator.offsetCommit({ groupId, groupGenerationId: -1, memberId: "", topics });
      }).catch((error: Error) =>
        link.warn({ message: `The offsets of ${group} were not committed. ${error.message}` }),
      ),
    async consume(starts, discovery) {
      const consumer = new Consumer(starts, fetchers, lifeline, link);
      inBackground(() => consumer.run(stop.signal));
      if (!discovery) return consumer;
      inBackground(async () => {
        for (
          await pause(discovery.interval, stop.signal);
          !stop.signal.aborted;
          await pause(discovery.interval, stop.signal)
        )
          consumer.discover(await brokers.use((cluster) => existing(cluster, discovery.subscription)));
      });
      return consumer;
    },
    produce: async () => producer,
    async close() {
      stop.abort();
      try {
        await Promise.all([fetchers.close(), ...readers]);
        await producer.flush();
      } finally {
        await Promise.all([brokers.close(), fetchers.close()]);
      }
    },
  };
}
