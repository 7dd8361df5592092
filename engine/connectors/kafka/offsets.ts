import type { Options } from "../connector";
import type { KafkaClient, PartitionRange } from "../host";
import type { KafkaLayout } from "./layout";

type End = "startup" | "bounded";

const GROUP = "properties.group.id";
const RESET = "properties.auto.offset.reset";

export function modeOf({ table, upsert }: KafkaLayout, end: End): string {
  return upsert && end === "startup" ? "earliest-offset" : table.options.choice(`scan.${end}.mode`);
}

function specificOffsets(options: Options, end: End): Map<number, number> {
  const key = `scan.${end}.specific-offsets`;
  const pairs = options.text(key).replace(/;$/, "").split(";");
  return new Map(
    pairs.map((pair) => {
      const [, partition, offset] = /^partition:(\d+),offset:(\d+)$/.exec(pair) ?? [];
      if (partition === undefined)
        throw options.invalid(key, "must look like 'partition:0,offset:42;partition:1,offset:7'");
      return [Number(partition), Number(offset)];
    }),
  );
}

/** Checks that each mode has the options that it needs. */
export function checkModes(layout: KafkaLayout): void {
  const { options } = layout.table;
  for (const end of ["startup", "bounded"] as const) {
    const mode = modeOf(layout, end);
    if (mode === "group-offsets") groupOf(options, end);
    if (mode === "timestamp") options.integer(`scan.${end}.timestamp-millis`);
    if (mode !== "specific-offsets") continue;
    specificOffsets(options, end);
    if (options.list("topic").length !== 1)
      throw options.error(`scan.${end}.mode`, "Specific offsets need a single topic.");
  }
  if (
    modeOf(layout, "startup") === "group-offsets" &&
    !/^(earliest|latest|none)$/i.test(options.optional(RESET) ?? "none")
  ) {
    throw options.invalid(RESET, "must be 'earliest', 'latest' or 'none'");
  }
}

function groupOf(options: Options, end: End): string {
  if (options.has(GROUP)) return options.text(GROUP);
  throw options.error(
    `scan.${end}.mode`,
    `The table ${end === "startup" ? "starts" : "ends"} at the offsets of its consumer group, but names no group.`,
    `Set '${GROUP}', or another mode, such as 'scan.${end}.mode' = '${end === "startup" ? "earliest" : "latest"}-offset'.`,
  );
}

async function groupOffset(options: Options, client: KafkaClient, range: PartitionRange, end: End): Promise<number> {
  const group = groupOf(options, end);
  const committed = await client.committed(group, range);
  const reset = options.optional(RESET)?.toLowerCase();
  if (committed !== undefined) return committed;
  if (end === "startup" && (reset === "earliest" || reset === "latest")) return range[reset];
  throw options.error(
    GROUP,
    `The group ${group} has committed no offset for partition ${range.partition} of ${range.topic}.`,
    end === "startup" ? `Say where to start without one: '${RESET}' = 'earliest'.` : undefined,
  );
}

/** The offset of a partition at which a table starts, or before which it ends. */
export async function offsetFor(
  layout: KafkaLayout,
  client: KafkaClient,
  range: PartitionRange,
  end: End,
): Promise<number> {
  const { options } = layout.table;
  switch (modeOf(layout, end)) {
    case "earliest-offset":
      return range.earliest;
    case "latest-offset":
      return range.latest;
    case "timestamp":
      return (await client.offsetAt(range, options.integer(`scan.${end}.timestamp-millis`))) ?? range.latest;
    case "specific-offsets":
      return specificOffsets(options, end).get(range.partition) ?? range.earliest;
    case "group-offsets":
      return groupOffset(options, client, range, end);
    default:
      return Infinity;
  }
}

/** Checks that the partitions which specific offsets name exist. */
export function checkPartitions(layout: KafkaLayout, ranges: readonly PartitionRange[]): void {
  const { options } = layout.table;
  if (modeOf(layout, "startup") !== "specific-offsets") return;
  const absent = [...specificOffsets(options, "startup").keys()].find((partition) => partition >= ranges.length);
  if (absent === undefined) return;
  const message = `The topic ${layout.label} has no partition ${absent}: it has ${ranges.length}, counted from 0.`;
  throw options.error("scan.startup.specific-offsets", message);
}
