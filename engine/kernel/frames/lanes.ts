import { pickColumns } from "../../runtime/state/row-map";
import { hashKey, type HashKey } from "../../types/identity";
import { valuePrinter } from "../../types/text";
import type { Row } from "../../types/value";
import { inputName, sourcesOf } from "../event-time";
import type { Lane, LaneChoice } from "../protocol";
import type { Mark } from "../trace/mark-log";
import type { NodeTrace } from "../trace/node-trace";

const MOST_LANES = 6;

/** How a timeline is cut into lanes. */
export interface Lanes {
  readonly choice: LaneChoice;
  readonly lanes: readonly Lane[];
  ofMark(mark: Readonly<Mark>): number;
  /** Undefined unless the lanes go by key. */
  ofKey(key: Row): number | undefined;
}

export function partitionNames({ node }: NodeTrace): readonly string[] {
  const sources = sourcesOf(node);
  const names = sources.length === 1 && node.inputs.length < 2 ? sources[0].reader.partitions : undefined;
  return names && names.length > 1 ? names : [];
}

export function laneChoices(trace: NodeTrace): LaneChoice[] {
  const offered = {
    none: true,
    key: trace.lanes[0].keyColumns.length > 0,
    partition: partitionNames(trace).length > 0,
    input: trace.lanes.length > 1,
  };
  return (["none", "key", "partition", "input"] as const).filter((choice) => offered[choice]);
}

export function lanesOf(trace: NodeTrace, choice: LaneChoice): Lanes {
  const unkeyed = { choice, ofKey: () => undefined };
  if (choice === "key") return keyLanes(trace);
  if (choice === "input") {
    const lanes = trace.node.inputs.map((input) => ({
      name: inputName(input),
      sourceId: sourcesOf(input).at(0)?.node.id,
    }));
    return { ...unkeyed, lanes, ofMark: ({ input }) => input };
  }
  if (choice === "none") return { ...unkeyed, lanes: [{ name: "" }], ofMark: () => 0 };
  const lanes = capped(
    partitionNames(trace).map((name, partition) => ({ name, partition })),
    "partitions",
  );
  return { ...unkeyed, lanes, ofMark: ({ partition }) => Math.min(partition, lanes.length - 1) };
}

function capped(lanes: readonly Lane[], noun: string): readonly Lane[] {
  return lanes.length <= MOST_LANES
    ? lanes
    : [...lanes.slice(0, MOST_LANES - 1), { name: `${lanes.length - MOST_LANES + 1} other ${noun}` }];
}

/** In the order of their text, so that a lane stays put while rows come and go. */
function keyLanes(trace: NodeTrace): Lanes {
  const inputs = trace.lanes;
  const identity = (row: Row, columns: readonly number[]): HashKey =>
    hashKey(columns.length === 1 ? row[columns[0]] : pickColumns(row, columns));
  const keys = new Map<HashKey, Row>();
  trace.recorded.marks.forEach(({ row, input }) => {
    const id = identity(row, inputs[input].keyColumns);
    if (!keys.has(id)) keys.set(id, pickColumns(row, inputs[input].keyColumns));
  });

  const sender = trace.senderOf(0);
  const fields = inputs[0].keyColumns.map((column) => sender.plan.fields[column]);
  const printers = fields.map(({ type }) => valuePrinter(type, sender.job.zone));
  const named = Array.from(keys, ([id, key]) => ({
    id,
    key,
    name: key.map((value, i) => printers[i](value)).join(", "),
  }));
  named.sort((a, b) => (a.name < b.name ? -1 : 1));
  const settable = new Set(
    sourcesOf(sender)
      .at(0)
      ?.plan.fields.map(({ name }) => name),
  );
  const lanes = capped(
    named.map(({ name, key }, lane) => ({
      name,
      values:
        lane >= MOST_LANES
          ? []
          : fields.flatMap((field, i) =>
              settable.has(field.name) ? [[field.name, key[i] === null ? null : printers[i](key[i])] as const] : [],
            ),
    })),
    "keys",
  );
  const places = new Map(named.slice(0, lanes.length).map(({ id }, lane) => [id, lane]));
  const laneOf = (id: HashKey): number => places.get(id) ?? Math.max(0, lanes.length - 1);
  return {
    choice: "key",
    lanes: lanes.length > 0 ? lanes : [{ name: "" }],
    ofMark: ({ row, input }) => laneOf(identity(row, inputs[input].keyColumns)),
    ofKey: (key) => laneOf(hashKey(key.length === 1 ? key[0] : key)),
  };
}
