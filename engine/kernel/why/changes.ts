import { describeNode } from "../../planner";
import type { RunningNode } from "../../runtime/running-node";
import { DELETE, INSERT, isAppendOnly, UPDATE_BEFORE } from "../../types/value";
import type { CellResult } from "../cell";
import { inputName, upstreamOf } from "../event-time";
import type { Explanation } from "../protocol";
import type { KeptChange } from "../results/store";
import { evidenceOf } from "./evidence";
import { explainRelation } from "./relations";
import { explainWindow } from "./windows";

/** Why a result has this change. */
export function explainChange({ store, root, trace }: CellResult, sequence: number): Explanation | undefined {
  const change = store.log.at(sequence);
  if (!change || !root) return undefined;
  const { origin, input, sourceId } = change;
  const source = sourceId === undefined ? undefined : root.job.nodes[sourceId];
  // The step may also have made a row for another insert of the same statement set.
  const maker = origin && upstreamOf(root).has(root.job.nodes[origin.nodeId]) ? trace?.of(origin.nodeId) : undefined;
  const cause =
    source && input && source.plan.kind === "source" && input.length > 0
      ? [evidenceOf(maker ? "The row that was being read" : `The row of ${inputName(source)}`, source, [input])]
      : [];
  if (!origin || !maker)
    return {
      title: "Cause",
      sentences: [causeText(change, source), ...mechanism(change, root)],
      evidence: cause,
      marks: [],
    };
  const made =
    origin.kind === "window"
      ? explainWindow(maker, origin.range, origin.key, origin.fired, origin.fired.order)
      : explainRelation(maker, origin);
  return {
    ...made,
    sentences: [...made.sentences, ...mechanism(change, root)],
    evidence: [...made.evidence, ...cause],
  };
}

function causeText({ kind, input }: KeptChange, source: RunningNode | undefined): string {
  const happened =
    kind === INSERT ? "added" : kind === UPDATE_BEFORE ? "retracted" : kind === DELETE ? "deleted" : "updated";
  if (!source) return `It was ${happened} by the clock: a mini-batch, a watermark or a timer came due.`;
  return `It was ${happened} when ${input ? `a row of ${inputName(source)} arrived` : `${inputName(source)} ended`}.`;
}

/** Names the step at which updates begin. */
function mechanism({ kind }: KeptChange, root: RunningNode): string[] {
  if (kind === INSERT) return [];
  const starters = [...upstreamOf(root)].filter(
    ({ plan }) => !isAppendOnly(plan.changelog) && plan.inputs.every((input) => isAppendOnly(input.changelog)),
  );
  if (starters.length !== 1) return [];
  const [{ plan }] = starters;
  if (plan.kind === "source") return ["That table is a changelog, so its rows can be updated and deleted."];
  if (plan.kind === "join" && plan.type !== "anti")
    return ["An outer join sends a row padded with NULLs while it has no match, and takes it back when one arrives."];
  return [
    `${describeNode(plan).title} answers at once from the rows so far, and corrects its answer when another row changes it.`,
  ];
}
