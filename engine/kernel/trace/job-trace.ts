import type { PhysicalNode } from "../../planner/physical/plan";
import type { Observe } from "../../runtime/observer";
import type { RunningNode } from "../../runtime/running-node";
import { upstreamOf } from "../event-time";
import { NodeTrace, type Origin } from "./node-trace";

function goesByTime(plan: PhysicalNode): boolean {
  if (plan.kind === "windowTable") return plan.windowing.spec.kind === "session";
  if (plan.kind === "deduplicate") return plan.timeColumn !== undefined;
  if (plan.kind === "over") return plan.order === "rowtime" || plan.order === "proctime";
  return "windowing" in plan || ["intervalJoin", "temporalJoin", "timeSort", "match"].includes(plan.kind);
}

/** The traces of one job: of each step that goes by time, and of each place where watermarks are made or meet. */
export class JobTrace {
  private readonly traces = new Map<number, NodeTrace>();
  private sender: NodeTrace | undefined;
  private originStep = 0;

  readonly observe: Observe = (node) => {
    const { plan, job } = node;
    const hasWatermarks = plan.kind === "source" ? plan.watermark !== undefined : plan.kind === "union";
    if (job.plan.batch || !(goesByTime(plan) || hasWatermarks)) return undefined;
    const marksOutput =
      plan.kind === "source" &&
      job.roots.some((root) => {
        const feeding = upstreamOf(root);
        return feeding.has(node) && ![...feeding].some((other) => goesByTime(other.plan));
      });
    const trace = new NodeTrace(node, marksOutput, (sender) => {
      this.sender = sender;
      this.originStep = job.scheduler.step;
    });
    this.traces.set(node.id, trace);
    return trace;
  };

  of(nodeId: number): NodeTrace | undefined {
    return this.traces.get(nodeId);
  }

  /** The traces with marks on the way to a root, the furthest upstream first. */
  subjects(root: RunningNode): NodeTrace[] {
    const upstream = upstreamOf(root);
    const marked = [...this.traces.values()].filter(({ node, lanes }) => lanes.length > 0 && upstream.has(node));
    // A source may have marks for the sake of another insert of the same statement set.
    const timed = marked.filter(({ node }) => node.inputs.length > 0);
    return timed.length > 0 ? timed : marked;
  }

  /** What the row that is being sent in this step was made from. */
  originAt(step: number): Origin | undefined {
    return step === this.originStep ? this.sender?.origin : undefined;
  }
}
