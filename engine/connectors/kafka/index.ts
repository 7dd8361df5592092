import { UPSERT } from "../../types/value";
import type { Connector, ConnectorTable, Sink, Source } from "../connector";
import { askedStandIn } from "../stand-in/source";
import { kafkaLayout } from "./layout";
import { checkModes, modeOf } from "./offsets";
import { KAFKA_OPTIONS, UPSERT_KAFKA_OPTIONS } from "./options";
import { KafkaReader } from "./reader";
import { readableMetadata } from "./records";
import { checkSink, openKafkaWriter, writableMetadata } from "./writer";

const IN_SESSION = "A topic in this session stands in for Kafka.";

function source(table: ConnectorTable, upsert: boolean): Source {
  const layout = kafkaLayout(table, upsert, "read");
  checkModes(layout);
  const isReal = table.surroundings.host.kafka !== undefined;
  const traits = {
    changelog: upsert ? UPSERT : layout.value.format.changelog,
    bounded: modeOf(layout, "bounded") !== "unbounded",
    metadata: readableMetadata(layout),
    partitionedWatermarks: true,
    standIn: isReal ? undefined : IN_SESSION,
  };
  const standIn = isReal ? undefined : askedStandIn(table, `the topic ${layout.label}`, traits);
  return standIn ?? { traits, open: (request, context) => KafkaReader.open(layout, request, context) };
}

function sink(table: ConnectorTable, upsert: boolean): Sink {
  const layout = kafkaLayout(table, upsert, "write");
  checkSink(layout);
  return {
    traits: {
      accepts: () => (upsert ? UPSERT : layout.value.format.changelog),
      metadata: writableMetadata(layout),
      standIn: table.surroundings.host.kafka ? undefined : IN_SESSION,
    },
    open: (request, context) => openKafkaWriter(layout, request, context),
  };
}

export const kafka: Connector = {
  name: "kafka",
  summary: "Kafka topics, with a row or a change in each message.",
  options: KAFKA_OPTIONS,
  formatKeys: ["format", "key.format", "value.format"],
  source: (table) => source(table, false),
  sink: (table) => sink(table, false),
};

export const upsertKafka: Connector = {
  name: "upsert-kafka",
  summary: "A Kafka topic in which a message replaces the last with its key, and one with no value deletes it.",
  options: UPSERT_KAFKA_OPTIONS,
  formatKeys: ["key.format", "value.format"],
  source: (table) => source(table, true),
  sink: (table) => sink(table, true),
};
