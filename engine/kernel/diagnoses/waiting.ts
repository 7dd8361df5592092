import type { Timing } from "../../runtime/operator";
import type { RunningNode } from "../../runtime/running-node";
import { Source } from "../../runtime/source";
import { describeDuration } from "../../sql/duration";
import { counted } from "../../sql/wording";
import { timestampLtz } from "../../types/logical-type";
import { valuePrinter } from "../../types/text";
import { eventTimePrinter, inputName, watermarkDelay } from "../event-time";
import type { Diagnosis } from "../protocol";

/** An input, or a partition of one, whose watermark is the least of those that meet. */
interface Blocker {
  readonly source: Source;
  readonly name: string;
  readonly watermark: number;
  /** The lane that is furthest ahead of it, where any meet. */
  readonly ahead?: { readonly name: string; readonly watermark: number };
}

/** Says what an operator that holds rows back is waiting for. */
export function waiting(node: RunningNode, timing: Timing): Diagnosis | undefined {
  const target = timing.waitingFor();
  if (target === Infinity) return undefined;
  if (timing.inputs.every(({ timeColumn }) => timeColumn === undefined)) return waitingForClock(node, timing, target);
  if (node.progress.watermark === Infinity) return undefined;

  const time = eventTimePrinter(node);
  const at = (watermark: number): string =>
    watermark === -Infinity ? "has no watermark yet" : `is at ${time(watermark)}`;
  const subject = subjectOf(node, timing, target, time);
  const base = { severity: "info", nodeId: node.id } as const;
  const blocker = blockerOf(node);
  if (node.progress.idle) {
    const message = `${subject}, but every input is idle, and event time ${at(node.progress.watermark)}.`;
    return {
      ...base,
      code: "all-idle",
      message,
      hint: "The idle timeout changes nothing now. Only a new row moves event time.",
    };
  }
  if (blocker.ahead && blocker.ahead.watermark >= target) {
    const other = blocker.ahead.watermark === Infinity ? "has ended" : at(blocker.ahead.watermark);
    const message = `${subject}, but ${blocker.name} ${at(blocker.watermark)} and holds it back, while ${blocker.ahead.name} ${other}.`;
    return { ...base, severity: "warning", code: "held-back", message, ...idleAdvice(blocker) };
  }
  const delay = watermarkDelay(blocker.source);
  const now =
    node.progress.watermark === -Infinity
      ? "there is no watermark yet"
      : `the watermark is ${time(node.progress.watermark)}`;
  const remedy =
    delay === undefined
      ? ""
      : `; a row of ${blocker.name} with a time of ${time(target + delay)} or later would get it there`;
  const hint = "Event time moves only when rows arrive, however long the clock runs.";
  return { ...base, code: "waiting-for-watermark", message: `${subject}, but ${now}${remedy}.`, hint };
}

function subjectOf(node: RunningNode, { kind }: Timing, target: number, time: (millis: number) => string): string {
  if (kind === "window")
    return `The window that ends at ${time(target + 1)} is waiting for the watermark to reach its end`;
  const holder = {
    over: "OVER",
    sort: "ORDER BY",
    "interval-join": "The interval join",
    "temporal-join": "The temporal join",
    pattern: "MATCH_RECOGNIZE",
    deduplicate: "The deduplication",
  }[kind];
  return `${holder} holds ${counted(node.state.size(), "row")}, and is waiting for the watermark to reach ${time(target)}`;
}

function waitingForClock({ job, id }: RunningNode, { kind }: Timing, target: number): Diagnosis | undefined {
  if (kind !== "window") return undefined;
  const end = valuePrinter(timestampLtz(3), job.zone)(target);
  const base = { code: "waiting-for-clock", nodeId: id } as const;
  if (job.status !== "finished") {
    const left = describeDuration(Math.max(0, target - job.scheduler.now));
    return { ...base, severity: "info", message: `The next window closes by the clock at ${end}, in ${left}.` };
  }
  return {
    ...base,
    severity: "warning",
    message: `The input ended before the clock reached ${end}, so the processing-time window that was open never closed.`,
    hint: "The end of input closes only event-time windows. Put the window on a column with a WATERMARK.",
  };
}

function idleAdvice({ source, name }: Blocker): Pick<Diagnosis, "hint" | "setting"> {
  const timeout = source.watermarks?.policy.idleTimeout ?? 0;
  if (timeout > 0)
    return { hint: `The watermark moves on without ${name} once it has been silent for ${describeDuration(timeout)}.` };
  const sql = "SET 'table.exec.source.idle-timeout' = '5 s';";
  return {
    hint: `The watermark is the least over all inputs and partitions. To go on without a silent one: ${sql}`,
    setting: { title: "Set an idle timeout", sql },
  };
}

/** Follows the least watermark upstream, to the source and partition that it comes from. */
function blockerOf(start: RunningNode): Blocker {
  let ahead: Blocker["ahead"];
  function least(watermarks: readonly number[], idle: readonly boolean[], nameOf: (lane: number) => string): number {
    const order = [...watermarks.keys()].sort(
      (a, b) => Number(idle[a]) - Number(idle[b]) || watermarks[a] - watermarks[b] || 0,
    );
    for (const lane of order.slice(1)) {
      const watermark = watermarks[lane];
      if (watermark > Math.max(watermarks[order[0]], ahead?.watermark ?? -Infinity))
        ahead = { name: nameOf(lane), watermark };
    }
    return order[0];
  }

  let node = start;
  while (!(node.operator instanceof Source)) {
    const { inputs, progress } = node;
    node = inputs[least(progress.inputWatermarks, progress.inputIdle, (input) => inputName(inputs[input]))];
  }
  const source = node.operator;
  const names = source.reader.partitions;
  const lanes = source.watermarks?.partitions;
  if (!lanes || !names || names.length < 2)
    return { source, name: source.name, watermark: node.progress.watermark, ahead };
  const nameOf = (partition: number): string => `${source.name} (${names[partition]})`;
  const partition = least(lanes.watermarks, lanes.idle, nameOf);
  return { source, name: nameOf(partition), watermark: lanes.watermarks[partition], ahead };
}
