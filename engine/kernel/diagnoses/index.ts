import { describeNode } from "../../planner";
import type { Job } from "../../runtime/job";
import type { RunningNode } from "../../runtime/running-node";
import { Source } from "../../runtime/source";
import { counted } from "../../sql/wording";
import { nodesFeeding } from "../event-time";
import type { Diagnosis } from "../protocol";
import { lateRows } from "./lateness";
import { noInput, nothingOut, whereRowsStop } from "./silence";
import { waiting } from "./waiting";

/** After this much clock time without movement, a query that has had output is worth explaining too. */
const QUIET = 5000;
const LARGE_STATE = 10_000;

/** What a job's author should know right now. It reads counters that are always kept, so it needs no trace. */
export function diagnose(job: Job, roots: readonly RunningNode[] = job.roots): Diagnosis[] {
  if (job.status === "failed") return [];
  const nodes = nodesFeeding(roots);
  const stops = new Set(roots.filter(({ progress }) => progress.rowsOut === 0).flatMap(whereRowsStop));
  const atRest =
    job.status === "finished" ||
    (job.scheduler.nextDue() === Infinity && job.sources.every((source) => source.dueAt() === Infinity));
  return [
    ...nodes.flatMap((node) => explainSilence(node, stops.has(node), atRest) ?? []),
    ...nodes.flatMap(lateRows),
    ...nodes.flatMap(({ operator }) => (operator instanceof Source ? (skippedRecords(operator) ?? []) : [])),
    ...nodes.flatMap((node) => growingState(node) ?? []),
    ...[...job.warnings.values()].map(
      ({ message, hint }) => ({ code: "notice", severity: "warning", message, hint }) as const,
    ),
  ];
}

function explainSilence(node: RunningNode, rowsStopHere: boolean, atRest: boolean): Diagnosis | undefined {
  const { job, operator, progress } = node;
  if (operator instanceof Source) return rowsStopHere ? noInput(operator) : undefined;
  const { timing } = operator;
  const byEventTime = timing?.inputs.some(({ timeColumn }) => timeColumn !== undefined);
  const stuck = byEventTime && job.scheduler.now - progress.watermarkClock >= QUIET;
  const held = timing && (rowsStopHere || stuck || atRest) ? waiting(node, timing) : undefined;
  const allLate = progress.late.count > 0 && progress.late.count === node.rowsIn;
  return held ?? (rowsStopHere && !allLate ? nothingOut(node) : undefined);
}

function skippedRecords({ reader, name, node }: Source): Diagnosis | undefined {
  const skipped = reader.status?.().skipped;
  if (!skipped || skipped.count === 0) return undefined;
  const message = `${counted(skipped.count, "record")} of ${name} could not be read, and ignore-parse-errors let that pass.`;
  return {
    code: "skipped-records",
    severity: "warning",
    message,
    hint: `The first: ${skipped.first}`,
    nodeId: node.id,
  };
}

function growingState(node: RunningNode): Diagnosis | undefined {
  const { unboundedState } = node.operator;
  if (unboundedState === undefined || node.job.bounded) return undefined;
  const size = node.state.size();
  if (size < LARGE_STATE) return undefined;
  const message = `${describeNode(node.plan).title} holds ${counted(size, "row")}, and nothing bounds that.`;
  return { code: "growing-state", severity: "warning", message, hint: unboundedState, nodeId: node.id };
}
