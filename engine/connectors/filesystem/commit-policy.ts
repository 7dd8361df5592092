import { quoted } from "../../formats/format";
import { dayNumber } from "../../formats/text/scalars";
import { SqlError } from "../../sql/error";
import { MILLIS_PER_DAY } from "../../types/calendar";
import { findZone } from "../../types/zone";
import type { ConnectorTable, Options } from "../connector";

/** When a partition is complete, and what is done about it. */
export interface CommitPolicy {
  /** Whether partitions go by the watermark rather than by the clock. */
  readonly byWatermark: boolean;
  /** The watermark or clock time after which a partition, first written to at `created`, is committed. */
  dueAfter(names: readonly string[], created: number): number;
  /** The name of the empty file that a commit writes. */
  readonly marker: string | undefined;
}

const KIND = "sink.partition-commit.policy.kind";
const PATTERN = "partition.time-extractor.timestamp-pattern";
const FORMATTER = "partition.time-extractor.timestamp-formatter";
const ZONE = "sink.partition-commit.watermark-time-zone";

const DEFAULT_LAYOUT = /^(?<y>\d{1,4})-(?<M>\d\d?)-(?<d>\d\d?)(?: (?<H>\d\d?):(?<m>\d\d?):(?<s>\d\d?)(?:\.\d{1,9})?)?$/;

/** Only the letters of a date and a time to the second make sense in a folder's name. */
function layoutOf(options: Options): RegExp {
  if (!options.has(FORMATTER)) return DEFAULT_LAYOUT;
  const seen = new Set<string>();
  const source = options
    .text(FORMATTER)
    .replace(/'([^']*)'|([a-zA-Z])\2*|./g, (token, text?: string, letter?: string) => {
      if (letter === undefined) return (text ?? token).replace(/\W/g, "\\$&");
      const name = letter === "u" ? "y" : letter;
      if (!"yMdHms".includes(name) || seen.has(name))
        throw options.invalid(FORMATTER, "may have y, M, d, H, m and s, once each");
      seen.add(name);
      return `(?<${name}>\\d{${token.length === 1 ? "1,2" : token.length}})`;
    });
  return new RegExp(`^${source}$`);
}

function partitionTimes({ options, definition }: ConnectorTable): (names: readonly string[]) => number {
  const zone = findZone(options.text(ZONE));
  if (!zone) throw options.invalid(ZONE, "must be a time zone such as 'Asia/Shanghai'");
  if (options.text("partition.time-extractor.kind") !== "default") {
    throw options.error(
      "partition.time-extractor.kind",
      "Weir cannot run a time extractor that is a Java class.",
      `Use '${PATTERN}'.`,
    );
  }
  const layout = layoutOf(options);
  return (names) => {
    let text = options.optional(PATTERN) ?? names[0];
    if (options.has(PATTERN))
      definition.partitionKeys.forEach((key, i) => (text = text.split(`$${key}`).join(names[i])));
    const { y, M = 1, d = 1, H = 0, m = 0, s = 0 } = layout.exec(text)?.groups ?? {};
    const days = y === undefined ? undefined : dayNumber(y.length === 2 ? 2000 + +y : +y, +M, +d, "clamp");
    if (days !== undefined) return zone.toInstant(days * MILLIS_PER_DAY + ((+H * 60 + +m) * 60 + +s) * 1000);
    throw new SqlError(`The time of a partition comes out as ${quoted(text)}, which is no date or timestamp.`, {
      hint: `Build one from the partition's columns with '${PATTERN}', or give its layout in '${FORMATTER}'.`,
    });
  };
}

/** Undefined if the table commits no partitions. */
export function commitPolicy(table: ConnectorTable): CommitPolicy | undefined {
  const { options, definition, warn } = table;
  if (definition.partitionKeys.length === 0 || !options.has(KIND)) return undefined;
  const kinds = options.text(KIND).toLowerCase().split(",");
  if (kinds.includes("metastore")) {
    throw options.error(KIND, "Only a Hive table can commit partitions to a metastore.", "Use 'success-file'.");
  }
  if (kinds.some((kind) => kind !== "success-file" && kind !== "custom"))
    throw options.invalid(KIND, "must be 'success-file' or 'custom'");
  if (kinds.includes("custom"))
    warn({ message: "A custom commit policy is a Java class, which runs only on a cluster." });
  const delay = options.duration("sink.partition-commit.delay");
  const timeOf =
    options.choice("sink.partition-commit.trigger") === "partition-time" ? partitionTimes(table) : undefined;
  return {
    byWatermark: timeOf !== undefined,
    dueAfter: (names, created) => (timeOf ? timeOf(names) + delay : delay === 0 ? -Infinity : created + delay),
    marker: kinds.includes("success-file") ? options.text("sink.partition-commit.success-file.name") : undefined,
  };
}
