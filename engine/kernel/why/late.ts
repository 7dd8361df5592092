import { describeDuration } from "../../sql/duration";
import { counted } from "../../sql/wording";
import { inputName } from "../event-time";
import type { Explanation } from "../protocol";
import { LATE, type Mark } from "../trace/mark-log";
import type { NodeTrace } from "../trace/node-trace";
import { findMarks } from "./evidence";

/** All the rows that a step has dropped, each with how late it was. */
export function explainLateRows(trace: NodeTrace): Explanation | undefined {
  const total = trace.recorded.counts[LATE];
  if (total === 0) return undefined;
  const { marks, evidence } = findMarks(
    trace,
    (input) => `Late rows of ${inputName(trace.senderOf(input))}`,
    ({ status }) => status === LATE,
    {
      name: "behind the watermark",
      textOf: ({ watermark, time }: Readonly<Mark>) => describeDuration(watermark - time),
    },
  );
  const older = marks.length < total ? [`Of these, ${counted(marks.length, "row")} can still be shown.`] : [];
  return {
    title: "Dropped as late",
    sentences: [`${counted(total, "row")} arrived after this step had dealt with that time.`, ...older],
    evidence,
    marks,
  };
}
