import type { CellResult } from "../cell";
import type { Explanation, WhySubject } from "../protocol";
import { explainChange } from "./changes";
import { explainMark } from "./marks";
import { explainBand } from "./windows";

export function explain(result: CellResult, subject: WhySubject): Explanation | undefined {
  if (subject.kind === "change") return explainChange(result, subject.sequence);
  const trace = result.trace?.of(subject.nodeId);
  if (!trace) return undefined;
  if (subject.kind === "mark") return explainMark(trace, subject.id);
  const window = trace.recorded.windows.all().find(({ id }) => id === subject.id);
  return window && explainBand(trace, window);
}
