import { describeNode } from "../../planner";
import type { RunningNode } from "../../runtime/running-node";
import { Source } from "../../runtime/source";
import { shiftSpan } from "../../sql/span";
import { valuePrinter } from "../../types/text";
import { isAppendOnly } from "../../types/value";
import type { CellResult } from "../cell";
import { eventTimePrinter, eventTimeType, nodesFeeding } from "../event-time";
import type { PlanFrame, PlanNodeFrame, StateFrame, StateRequest } from "../protocol";

/** The steps that feed one result. In a statement set, a step that several inserts share is in the plan of each. */
export function planFrame({ root, span }: CellResult): PlanFrame {
  const feeding = root ? nodesFeeding([root]) : [];
  const nodes = feeding.map((node): PlanNodeFrame => {
    const { id, plan, progress, state, operator } = node;
    return {
      id,
      kind: plan.kind,
      ...describeNode(plan),
      inputs: node.inputs.map((input) => input.id),
      span: plan.span && shiftSpan(plan.span, span.start),
      changelog: isAppendOnly(plan.changelog)
        ? "append"
        : plan.changelog.updateAfter && !plan.changelog.updateBefore
          ? "upsert"
          : "retract",
      rowsIn: node.rowsIn,
      rowsOut: progress.rowsOut,
      lateRows: progress.late.count,
      watermark: watermarkText(node),
      stateSize: state.reports.length > 0 ? state.size() : undefined,
      unboundedState: operator.unboundedState,
      stalled: isReading(node) ? node.operator.progress.stalled : undefined,
    };
  });
  return { kind: "plan", nodes };
}

function isReading(node: RunningNode): node is RunningNode & { operator: Source } {
  const { plan, operator, job } = node;
  return plan.kind === "source" && job.running && operator instanceof Source && !operator.progress.ended;
}

function watermarkText(node: RunningNode): string | undefined {
  const { watermark } = node.progress;
  if (watermark === -Infinity || eventTimeType(node) === undefined) return undefined;
  return watermark === Infinity ? "end of input" : eventTimePrinter(node)(watermark);
}

export function stateFrame({ root }: CellResult, { nodeId, limit }: StateRequest): StateFrame | undefined {
  const node = root?.job.nodes.at(nodeId);
  if (!node) return undefined;
  const parts = node.state.reports.map((report) => {
    const printers = report.keyFields.map(({ type }) => valuePrinter(type, node.job.zone));
    const lines = [];
    for (const line of report.lines()) {
      const key = line.key.map((value, i) => (value === null ? null : printers[i](value)));
      if (lines.push({ ...line, key }) > limit) break;
    }
    const keyColumns = report.keyFields.map(({ name }) => name);
    return {
      name: report.name,
      keyColumns,
      size: report.size(),
      lines: lines.slice(0, limit),
      more: lines.length > limit,
    };
  });
  return { kind: "state", parts };
}
