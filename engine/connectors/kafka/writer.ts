import type { MessageEncoder } from "../../formats/format";
import type { IoContext, SinkWriter, WriteRequest } from "../../runtime/io";
import { SqlError } from "../../sql/error";
import { hashKey, type HashKey } from "../../types/identity";
import { BYTES, type LogicalType, mapOf, STRING, timestampLtz } from "../../types/logical-type";
import { millisOf } from "../../types/timestamp";
import { INSERT, isRetraction, type MapValue, type Row, type RowKind, type Timestamp } from "../../types/value";
import type { KafkaClient, KafkaHeader } from "../host";
import type { KafkaLayout, MessagePart } from "./layout";
import { partitionOfKey } from "./partitioner";
import { messagesOf } from "./records";

const NO_HEADERS: readonly KafkaHeader[] = Object.freeze([]);

function hasOneTopic({ subscription }: KafkaLayout): boolean {
  return typeof subscription !== "function" && subscription.length === 1;
}

export function writableMetadata(layout: KafkaLayout): Map<string, LogicalType> {
  const metadata = new Map([
    ["headers", mapOf(STRING, BYTES)],
    ["timestamp", timestampLtz(3)],
  ]);
  return hasOneTopic(layout) ? metadata : metadata.set("topic", STRING);
}

export function checkSink({ table: { options }, upsert }: KafkaLayout): void {
  if (options.choice("sink.delivery-guarantee") === "exactly-once" && !options.has("sink.transactional-id-prefix")) {
    throw options.error("sink.delivery-guarantee", "Exactly-once delivery needs a 'sink.transactional-id-prefix'.");
  }
  if (upsert) {
    if (options.integer("sink.buffer-flush.max-rows") > 0 === options.duration("sink.buffer-flush.interval") > 0)
      return;
    const message =
      "'sink.buffer-flush.max-rows' and 'sink.buffer-flush.interval' must be above zero both, or neither.";
    throw options.error("sink.buffer-flush.max-rows", message);
  }
  const partitioner = options.text("sink.partitioner");
  if (!["default", "fixed", "round-robin"].includes(partitioner)) {
    throw options.invalid(
      "sink.partitioner",
      "must be 'default', 'fixed' or 'round-robin' (Weir cannot run a Java class)",
    );
  }
  if (partitioner === "round-robin" && options.has("key.fields")) {
    throw options.error("sink.partitioner", "Messages with a key cannot be spread round-robin.");
  }
}

function headersOf(map: MapValue | null): readonly KafkaHeader[] {
  if (map === null) return NO_HEADERS;
  const headers = map.keys.map((key, i) => ({ key: key as string, value: map.values[i] as Uint8Array | null }));
  return headers.filter(({ key, value }) => key !== null && value !== null);
}

async function partEncoder(part: MessagePart, { columns }: WriteRequest): Promise<MessageEncoder> {
  const encode = await messagesOf(part).encoder(part, part.access);
  const places = part.columns.map((name) =>
    columns.findIndex((column) => column.kind === "physical" && column.name === name),
  );
  return (kind, row) =>
    encode(
      kind,
      places.map((place) => row[place]),
    );
}

async function directWriter(
  layout: KafkaLayout,
  client: KafkaClient,
  request: WriteRequest,
  context: IoContext,
): Promise<SinkWriter> {
  const { subscription, upsert, table } = layout;
  const metadata = (key: string): number =>
    request.columns.findIndex(({ kind, name }) => kind === "metadata" && name === key);
  const [topicColumn, headersColumn, timeColumn] = ["topic", "headers", "timestamp"].map(metadata);
  if (!hasOneTopic(layout) && topicColumn < 0) {
    const hint = "Add the column `topic` STRING METADATA, or name one topic.";
    throw table.options.error(
      "topic",
      `The table stands for ${layout.label}, so each row must say which topic it goes to.`,
      hint,
    );
  }
  const encodeKey = layout.key && (await partEncoder(layout.key, request));
  const encodeValue = await partEncoder(layout.value, request);
  const ranges = await client.partitions(subscription, true);
  const counts = new Map<string, number>();
  for (const { topic } of ranges) counts.set(topic, (counts.get(topic) ?? 0) + 1);
  const producer = await client.produce();
  const isFixed = !upsert && table.options.text("sink.partitioner") === "fixed";
  const sent = context.state.cell(0);

  function topicOf(row: Row): string {
    if (topicColumn < 0) return ranges[0].topic;
    const topic = row[topicColumn] as string | null;
    if (topic !== null && (typeof subscription === "function" ? subscription(topic) : subscription.includes(topic)))
      return topic;
    throw new SqlError(`A row names the topic ${topic ?? "NULL"}, but the table stands for ${layout.label}.`);
  }

  return {
    write(kind, row) {
      const topic = topicOf(row);
      const key = encodeKey ? encodeKey(INSERT, row) : null;
      const value = upsert && isRetraction(kind) ? null : encodeValue(upsert ? INSERT : kind, row);
      const partitions = isFixed ? 1 : (counts.get(topic) ?? 1);
      const time = timeColumn < 0 ? null : (row[timeColumn] as Timestamp | null);
      const timestamp = time === null ? context.now() : millisOf(time);
      if (timestamp < 0) throw new SqlError(`A message to ${topic} has a timestamp before 1970, which Kafka refuses.`);
      const headers = headersColumn < 0 ? NO_HEADERS : headersOf(row[headersColumn] as MapValue | null);
      const partition = key ? partitionOfKey(key, partitions) : sent.value++ % partitions;
      producer.send(topic, partition, { key, value, headers, timestamp });
    },
    ready: () => producer.ready(),
    close: () => client.close(),
  };
}

/** Holds changes back, and passes on only the last for each key. */
function buffered(
  writer: SinkWriter,
  { table, key }: KafkaLayout,
  request: WriteRequest,
  context: IoContext,
): SinkWriter {
  const most = table.options.integer("sink.buffer-flush.max-rows");
  const interval = table.options.duration("sink.buffer-flush.interval");
  const places = (key?.columns ?? []).map((name) => request.columns.findIndex((column) => column.name === name));
  const held = context.state.cell({ changes: new Map<HashKey, readonly [RowKind, Row]>(), count: 0, due: Infinity });

  function flush(): void {
    for (const [kind, row] of held.value.changes.values()) writer.write(kind, row);
    held.value = { changes: new Map(), count: 0, due: Infinity };
  }

  const flushes = { onClock: flush, finish: flush, stop: flush };
  return {
    ...writer,
    ...flushes,
    write(kind, row) {
      held.value.changes.set(hashKey(places.map((place) => row[place])), [kind, row]);
      held.value.due = Math.min(held.value.due, context.now() + interval);
      if (++held.value.count >= most) flush();
    },
    dueAt: () => held.value.due,
  };
}

export async function openKafkaWriter(
  layout: KafkaLayout,
  request: WriteRequest,
  context: IoContext,
): Promise<SinkWriter> {
  const { surroundings, options } = layout.table;
  const client = await surroundings.kafka(options, context);
  try {
    const writer = await directWriter(layout, client, request, context);
    return layout.upsert && options.integer("sink.buffer-flush.max-rows") > 0
      ? buffered(writer, layout, request, context)
      : writer;
  } catch (error) {
    await client.close();
    throw error;
  }
}
