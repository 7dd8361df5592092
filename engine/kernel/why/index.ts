import type { CellResult } from "../cell";
import { assignedBands } from "../frames/assigned-windows";
import type { Explanation, WhySubject } from "../protocol";
import { explainChange } from "./changes";
import { explainLateRows } from "./late";
import { explainMark } from "./marks";
import { explainAssigned, explainBand } from "./windows";

export function explain(result: CellResult, subject: WhySubject): Explanation | undefined {
  if (subject.kind === "change") return explainChange(result, subject.sequence);
  const trace = result.trace?.of(subject.nodeId);
  if (!trace) return undefined;
  if (subject.kind === "late") return explainLateRows(trace);
  if (subject.kind === "mark") return explainMark(trace, subject.id);
  const assigned = assignedBands(trace).find(({ id }) => id === subject.id);
  if (assigned) return explainAssigned(trace, assigned);
  const window = trace.recorded.windows.all().find(({ id }) => id === subject.id);
  return window && explainBand(trace, window);
}
