import { type OptionSpec, SINK_PARALLELISM } from "../connector";

const NO_EFFECT = "It matters only on a cluster.";

export const FILESYSTEM_OPTIONS: readonly OptionSpec[] = [
  { key: "path", type: "text", required: true, summary: "The file to read, or the folder to read or write." },
  { key: "format", type: "text", required: true, summary: "The format of the files, such as 'csv' or 'json'." },
  {
    key: "partition.default-name",
    type: "text",
    default: "__DEFAULT_PARTITION__",
    summary: "The folder name for NULL.",
  },
  { key: "source.monitor-interval", type: "duration", summary: "Keeps looking for new files, this often." },
  { key: "source.path.regex-pattern", type: "text", summary: "Reads only the files whose whole path matches." },
  { key: "source.report-statistics", type: ["NONE", "ALL"], summary: `Statistics for the planner. ${NO_EFFECT}` },
  {
    key: "sink.rolling-policy.file-size",
    type: "size",
    default: "128MB",
    summary: "Starts a new file past this size.",
  },
  {
    key: "sink.rolling-policy.rollover-interval",
    type: "duration",
    default: "30 min",
    summary: "Finishes a file that has been open for this long.",
  },
  {
    key: "sink.rolling-policy.inactivity-interval",
    type: "duration",
    default: "30 min",
    summary: "Finishes a file that has had no row for this long.",
  },
  {
    key: "sink.rolling-policy.check-interval",
    type: "duration",
    default: "1 min",
    summary: "How often the rollover and inactivity intervals are checked.",
  },
  {
    key: "sink.partition-commit.trigger",
    type: ["process-time", "partition-time"],
    default: "process-time",
    summary: "Whether a partition is committed by the clock, or when the watermark passes the time in its name.",
  },
  { key: "sink.partition-commit.delay", type: "duration", default: "0 s", summary: "How long a commit waits." },
  {
    key: "sink.partition-commit.watermark-time-zone",
    type: "text",
    default: "UTC",
    summary: "The zone of partition times. Set it to the session's if the watermark is on a TIMESTAMP_LTZ.",
  },
  { key: "sink.partition-commit.policy.kind", type: "text", summary: "With 'success-file', a commit writes a marker." },
  { key: "sink.partition-commit.success-file.name", type: "text", default: "_SUCCESS", summary: "The marker's name." },
  { key: "sink.partition-commit.policy.class", type: "text", summary: `A Java commit policy. ${NO_EFFECT}` },
  { key: "sink.partition-commit.policy.class.parameters", type: "list", summary: `Its parameters. ${NO_EFFECT}` },
  {
    key: "partition.time-extractor.kind",
    type: "text",
    default: "default",
    summary: "'default', or a 'custom' class.",
  },
  { key: "partition.time-extractor.class", type: "text", summary: `A Java time extractor. ${NO_EFFECT}` },
  {
    key: "partition.time-extractor.timestamp-pattern",
    type: "text",
    summary: "Makes a partition's time of its values, as in '$dt $hour:00:00'. The first value if not set.",
  },
  {
    key: "partition.time-extractor.timestamp-formatter",
    type: "text",
    summary: "The layout of that time, as in 'yyyyMMdd'.",
  },
  { key: "auto-compaction", type: "boolean", default: "false", summary: "Finishes every file at each checkpoint." },
  { key: "compaction.file-size", type: "size", summary: `The size of merged files. ${NO_EFFECT}` },
  { key: "sink.shuffle-by-partition.enable", type: "boolean", summary: `Sends a partition to one task. ${NO_EFFECT}` },
  SINK_PARALLELISM,
];
