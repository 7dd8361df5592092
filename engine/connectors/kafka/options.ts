import { type OptionSpec, SINK_PARALLELISM } from "../connector";
import { STAND_IN_OPTIONS } from "../stand-in/options";

const SHARED: readonly OptionSpec[] = [
  { key: "topic", type: "list", summary: "The topic, or several with semicolons between them." },
  { key: "topic-pattern", type: "text", summary: "A regular expression for the names of the topics." },
  {
    key: "properties.bootstrap.servers",
    type: "text",
    required: true,
    summary: "The brokers, as host:port,host:port.",
  },
  { key: "properties.group.id", type: "text", summary: "The consumer group whose offsets are read and committed." },
  { key: "properties.*", type: "text", summary: "Any other setting of the Kafka client." },
  {
    key: "key.fields-prefix",
    type: "text",
    summary: "A prefix that key columns have in the table, but not in the key.",
  },
  {
    key: "value.fields-include",
    type: ["ALL", "EXCEPT_KEY"],
    default: "ALL",
    summary: "Whether the key's columns are in the value too.",
  },
  {
    key: "scan.bounded.mode",
    type: ["unbounded", "latest-offset", "group-offsets", "timestamp", "specific-offsets"],
    default: "unbounded",
    summary: "Where reading ends.",
  },
  {
    key: "scan.bounded.specific-offsets",
    type: "text",
    summary: "Ends before these, as in 'partition:0,offset:42;...'.",
  },
  {
    key: "scan.bounded.timestamp-millis",
    type: "integer",
    summary: "Ends before the first record at or after this time.",
  },
  {
    key: "scan.topic-partition-discovery.interval",
    type: "duration",
    default: "5 min",
    summary: "How often to look for new topics and partitions; 0 never does.",
  },
  { key: "scan.parallelism", type: "integer", summary: "How many tasks read on a cluster. Weir has one." },
  {
    key: "sink.delivery-guarantee",
    type: ["none", "at-least-once", "exactly-once"],
    default: "at-least-once",
    formerly: ["sink.semantic"],
    summary: "What a cluster promises after a failure.",
  },
  {
    key: "sink.transactional-id-prefix",
    type: "text",
    summary: "Names a cluster's transactions; exactly-once needs it.",
  },
  { key: "sink.transaction-naming-strategy", type: "text", summary: "How a cluster numbers its transactions." },
  SINK_PARALLELISM,
  { key: "weir.topic.partitions", type: "integer", default: "1", summary: "The partitions of a topic in the session." },
  ...STAND_IN_OPTIONS,
];

export const KAFKA_OPTIONS: readonly OptionSpec[] = [
  ...SHARED,
  { key: "format", type: "text", summary: "The format of the value. The same as 'value.format'." },
  { key: "value.format", type: "text", summary: "The format of the value, such as 'json'." },
  { key: "key.format", type: "text", summary: "The format of the key." },
  { key: "key.fields", type: "list", summary: "The columns of the key, with semicolons between them." },
  {
    key: "scan.startup.mode",
    type: ["earliest-offset", "latest-offset", "group-offsets", "timestamp", "specific-offsets"],
    default: "group-offsets",
    summary: "Where reading starts.",
  },
  {
    key: "scan.startup.specific-offsets",
    type: "text",
    summary: "Starts at these, as in 'partition:0,offset:42;...'.",
  },
  {
    key: "scan.startup.timestamp-millis",
    type: "integer",
    summary: "Starts at the first record at or after this time.",
  },
  {
    key: "sink.partitioner",
    type: "text",
    default: "default",
    summary: "'default' goes by the key, 'fixed' uses one partition, and 'round-robin' all in turn.",
  },
];

export const UPSERT_KAFKA_OPTIONS: readonly OptionSpec[] = [
  ...SHARED,
  { key: "key.format", type: "text", required: true, summary: "The format of the key, which is the primary key." },
  { key: "value.format", type: "text", required: true, summary: "The format of the value, such as 'json'." },
  {
    key: "sink.buffer-flush.max-rows",
    type: "integer",
    default: "0",
    summary: "Holds back up to this many changes, and writes only the last for each key.",
  },
  {
    key: "sink.buffer-flush.interval",
    type: "duration",
    default: "0",
    summary: "How long changes are held back at most.",
  },
];
