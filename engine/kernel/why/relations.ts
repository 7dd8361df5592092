import type { Relation } from "../../runtime/operator";
import { counted } from "../../sql/wording";
import { eventTimePrinter, inputName } from "../event-time";
import type { Explanation } from "../protocol";
import { LATE, type Mark } from "../trace/mark-log";
import type { NodeTrace } from "../trace/node-trace";
import { findMarks, hasKey } from "./evidence";
import { rangeText } from "./windows";

const LABELS = {
  frame: "OVER frame",
  bounds: "Join bounds",
  version: "Version in force",
  match: "Pattern match",
} as const;

/** The rows that one output row was made from. `side` is the input of the row that it was made for, if that is known. */
export function explainRelation(trace: NodeTrace, { kind, key, range, anchor }: Relation, side?: number): Explanation {
  const ofKey = hasKey(trace, key);
  const within = ({ time, input }: Readonly<Mark>): boolean => {
    if (kind === "version") return input !== side && time === (input === 0 ? anchor : range.start);
    return input !== side && time >= range.start && time <= range.end;
  };
  const title = (input: number): string => `Rows of ${inputName(trace.senderOf(input))}`;
  const { marks, evidence } = findMarks(trace, title, (mark) => mark.status !== LATE && within(mark) && ofKey(mark));
  const time = eventTimePrinter(trace.node);
  const span = Number.isFinite(range.start) ? `from ${rangeText(trace, range)}` : `up to ${time(range.end)}`;
  const rows = counted(marks.length, "row");
  const sentence = {
    frame: `The frame of the row at ${time(anchor)} reaches ${span}, and holds ${rows} of its key.`,
    bounds: `The row at ${time(anchor)} joins rows of its key ${span}: ${rows} so far.`,
    version:
      kind === "version"
        ? `The row at ${time(anchor)} joins the version that its key has had since ${time(range.start)}.`
        : "",
    match: `The pattern matched ${span}, where its key has ${rows}.`,
  }[kind];
  return { title: LABELS[kind], sentences: [sentence], evidence, marks, range: { ...range, label: LABELS[kind] } };
}
