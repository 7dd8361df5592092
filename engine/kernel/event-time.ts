import { isCall } from "../planner/expressions/expr";
import { columnLabels } from "../planner/physical/labels";
import type { RunningNode } from "../runtime/running-node";
import { Source } from "../runtime/source";
import { timestamp, timestampLtz, type LogicalType } from "../types/logical-type";
import { valuePrinter } from "../types/text";
import type { Row } from "../types/value";

/** A node and all that feed it. */
export function upstreamOf(node: RunningNode): Set<RunningNode> {
  const upstream = new Set([node]);
  for (const { inputs } of upstream) for (const input of inputs) upstream.add(input);
  return upstream;
}

/** The part of a job that some of its results come from, in the job's order. */
export function nodesFeeding(roots: readonly RunningNode[]): RunningNode[] {
  return [...new Set(roots.flatMap((root) => [...upstreamOf(root)]))].sort((a, b) => a.id - b.id);
}

export function sourcesOf(node: RunningNode): Source[] {
  return [...upstreamOf(node)].flatMap(({ operator }) => (operator instanceof Source ? [operator] : []));
}

/** The type of the event time at a node; undefined if no source of it has a watermark. */
export function eventTimeType(node: RunningNode): LogicalType | undefined {
  for (const { plan } of sourcesOf(node)) {
    if (plan.kind !== "source" || !plan.watermark) continue;
    return plan.fields[plan.watermark.timeColumn].type.kind === "TIMESTAMP_LTZ" ? timestampLtz(3) : timestamp(3);
  }
  return undefined;
}

/** Prints event times and watermarks as the node's time column would show them. */
export function eventTimePrinter(node: RunningNode): (millis: number) => string {
  return valuePrinter(eventTimeType(node) ?? timestampLtz(3), node.job.zone);
}

/** How far a source's watermark stays behind its newest row, if it is the row time less a fixed interval. */
export function watermarkDelay({ plan }: Source): number | undefined {
  if (plan.kind !== "source" || !plan.watermark) return undefined;
  let { expression } = plan.watermark;
  while (isCall(expression, "CAST")) [expression] = expression.args;
  if (expression.kind === "column") return 0;
  if (!isCall(expression, "-")) return undefined;
  const [time, delay] = expression.args;
  const isFixed = time.kind === "column" && delay.kind === "literal" && delay.type.kind === "INTERVAL_DAY_TIME";
  return isFixed ? Number(delay.value) : undefined;
}

const LONGEST_ROW_TEXT = 120;

/** A row of a node's output, short enough for a sentence. */
export function rowText({ plan, job }: RunningNode, row: Row): string {
  const labels = columnLabels(plan);
  const text = plan.fields.map(({ type }, i) => `${labels[i]} ${valuePrinter(type, job.zone)(row[i])}`).join(", ");
  return `(${text.length > LONGEST_ROW_TEXT ? `${text.slice(0, LONGEST_ROW_TEXT)}…` : text})`;
}

/** An input by the tables that it comes from. */
export function inputName(input: RunningNode): string {
  return [...new Set(sourcesOf(input).map(({ name }) => name))].join(" with ");
}
