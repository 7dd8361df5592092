import { describeNode } from "../../planner";
import { printExpr } from "../../planner/expressions/print";
import { columnLabels } from "../../planner/physical/labels";
import type { RunningNode } from "../../runtime/running-node";
import type { Source } from "../../runtime/source";
import { describeDuration } from "../../sql/duration";
import { counted } from "../../sql/wording";
import { inputName, rowText, sourcesOf } from "../event-time";
import type { Diagnosis } from "../protocol";

const LONGEST_DETAIL = 160;

/** The nodes at which the rows stop on their way to a node that has sent none. */
export function whereRowsStop(silent: RunningNode): RunningNode[] {
  const stops: RunningNode[] = [];
  const visited = new Set([silent]);
  for (const node of visited) {
    const dry = node.inputs.filter(({ progress }) => progress.rowsOut === 0);
    if (dry.length === 0) stops.push(node);
    for (const input of dry) visited.add(input);
  }
  return stops;
}

export function noInput(source: Source): Diagnosis {
  const base = { code: "no-input", severity: "info", nodeId: source.node.id } as const;
  if (source.progress.stalled) return { ...base, message: `${source.name} is stalled, so none of its rows arrive.` };
  const reason = source.reader.status?.().waiting;
  if (reason !== undefined) return { ...base, message: reason };
  if (source.plan.kind === "values")
    return { ...base, message: "The query can give no rows, whatever its tables hold." };
  return {
    ...base,
    message: source.progress.ended ? `${source.name} has no rows.` : `No row of ${source.name} has arrived yet.`,
  };
}

/** Why a node that has had rows on every input has sent none. */
export function nothingOut(node: RunningNode): Diagnosis {
  const { title } = describeNode(node.plan);
  const { job, progress, id: nodeId } = node;
  if (job.running && job.plan.batch && node.state.reports.length > 0) {
    return {
      code: "no-input",
      severity: "info",
      nodeId,
      message: `In batch mode, ${title} answers only when its input has ended.`,
    };
  }
  if (job.running && progress.wakeTime !== Infinity && !node.operator.timing) {
    const left = describeDuration(Math.max(0, progress.wakeTime - job.scheduler.now));
    return {
      code: "waiting-for-clock",
      severity: "info",
      nodeId,
      message: `${title} holds its mini-batch for another ${left}.`,
    };
  }
  const inputs = node.inputs
    .map((input) => counted(input.progress.rowsOut, "row") + (node.inputs.length > 1 ? ` of ${inputName(input)}` : ""))
    .join(" and ");
  return {
    code: "nothing-matches",
    severity: "warning",
    nodeId,
    message: `${stepText(node)} took in ${inputs}, and let none through.`,
    hint: samples(node),
  };
}

function short(text: string): string {
  return text.length > LONGEST_DETAIL ? `${text.slice(0, LONGEST_DETAIL)}…` : text;
}

function stepText({ plan, inputs }: RunningNode): string {
  if (plan.kind === "calc" && plan.condition)
    return `The filter ${short(printExpr(plan.condition, columnLabels(plan.inputs[0])))}`;
  if (plan.kind === "join") {
    const [left, right] = inputs.map((input) => {
      const table = sourcesOf(input).length === 1 ? `${inputName(input)}.` : "";
      return columnLabels(input.plan).map((label) => (/^\w+$/.test(label) ? table + label : label));
    });
    const terms = plan.leftKeys.map((key, i) => `${left[key]} = ${right[plan.rightKeys[i]]}`);
    if (plan.condition) terms.push(printExpr(plan.condition, [...left, ...right]));
    if (terms.length > 0 && plan.type !== "anti") return `The join on ${short(terms.join(" AND "))}`;
  }
  const { title, detail } = describeNode(plan);
  return detail === "" ? title : `${title} (${short(detail)})`;
}

function samples(node: RunningNode): string | undefined {
  const latest = sourcesOf(node).flatMap(({ name, node: head, progress, plan }) =>
    progress.latestRow?.length && plan.kind === "source" ? [`of ${name}: ${rowText(head, progress.latestRow)}`] : [],
  );
  return latest.length === 0 ? undefined : `The latest row ${latest.slice(0, 2).join("; ")}.`;
}
