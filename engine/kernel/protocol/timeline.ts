import type { ResultId } from "./actions";
import type { CellText } from "./results";

export type LaneChoice = "none" | "key" | "partition" | "input";

export interface TimelineRequest {
  readonly kind: "timeline";
  readonly resultId: ResultId;
  /** Which of the frame's `subjects` to draw; the first by default. */
  readonly nodeId?: number;
  readonly lanes?: LaneChoice;
}

/** When something happened: by the clock, and by the number of rows read so far. */
export interface Moment {
  readonly clock: number;
  readonly order: number;
}

/** The latest rows that reached an operator, a column for each fact. The mark at index i has the id `firstId` + i. */
export interface Marks {
  readonly firstId: number;
  /** Event time. */
  readonly time: Float64Array;
  readonly clock: Float64Array;
  readonly order: Float64Array;
  /** 0 on time, 1 out of order, 2 dropped as late. */
  readonly status: Uint8Array;
  readonly input: Uint8Array;
  readonly lane: Uint8Array;
}

/** Sums up a run of rows that are no longer kept one by one. */
export interface Crowd {
  readonly from: Moment;
  readonly to: Moment;
  readonly earliest: number;
  readonly latest: number;
  readonly rows: number;
  readonly late: number;
}

export interface Staircase {
  readonly name: string;
  /** The watermark after each rise; Infinity at the end of input. */
  readonly time: Float64Array;
  readonly clock: Float64Array;
  readonly order: Float64Array;
}

export interface InputStaircase extends Staircase {
  readonly state: "holding" | "idle" | "ahead";
  /** The one lane that it belongs in, if not all. */
  readonly lane?: number;
}

export interface Band {
  readonly id: number;
  readonly start: number;
  readonly end: number;
  /** Set for a session, which belongs to one key. */
  readonly lane?: number;
  readonly rows: number;
  readonly opened: Moment;
  readonly fired?: Moment;
  readonly closed?: Moment;
  /** Whether it closed by becoming part of a longer session. */
  readonly merged: boolean;
  /** Set if the window only labels its rows and never fires. It then lasts from the first of them to the last. */
  readonly stateless?: boolean;
  /** What it gave, in a few words, for each lane. */
  readonly labels: readonly string[];
}

export interface TimelineSource {
  readonly nodeId: number;
  readonly name: string;
  /** Whether a row can be added to it now. */
  readonly open: boolean;
  readonly stalled: boolean;
  readonly partitions: readonly { readonly name: string; readonly stalled: boolean }[];
}

export interface Lane {
  readonly name: string;
  /** What a row that is added in this lane should have. */
  readonly sourceId?: number;
  readonly partition?: number;
  readonly values?: readonly (readonly [column: string, text: CellText])[];
}

export interface Timeline {
  readonly nodeId: number;
  readonly processingTime: boolean;
  /** The zone in which to show event time. */
  readonly zone: string;
  /** The length of a window, if there are any: a hint for how much time to show. */
  readonly windowSize?: number;
  readonly start: number;
  readonly now: Moment;
  readonly inputs: readonly string[];
  readonly laneChoices: readonly LaneChoice[];
  readonly laneChoice: LaneChoice;
  readonly lanes: readonly Lane[];
  readonly counts: { readonly onTime: number; readonly outOfOrder: number; readonly late: number };
  readonly marks: Marks;
  readonly crowds: readonly Crowd[];
  readonly watermark: Staircase;
  /** Those of the inputs or partitions, where there are several. */
  readonly inputWatermarks: readonly InputStaircase[];
  readonly bands: readonly Band[];
  readonly sources: readonly TimelineSource[];
}

export interface TimelineFrame {
  readonly kind: "timeline";
  /** The query's steps that go by time. */
  readonly subjects: readonly { readonly nodeId: number; readonly title: string }[];
  /** Absent if there are none. */
  readonly timeline?: Timeline;
}

export interface KnobsRequest {
  readonly kind: "knobs";
  readonly resultId: ResultId;
  readonly nodeId: number;
}

export interface KnobChoice {
  readonly label: string;
  /** The SQL that goes between the knob's `parts`. */
  readonly sql: string;
  /** For a watermark delay: how many of the latest rows it would drop. */
  readonly dropped?: number;
}

/** An interval in a cell's SQL that can be dragged. */
export interface Knob {
  readonly label: string;
  readonly cellId: string;
  /** The cell's text as it was run, and that text cut at each place where the interval stands. */
  readonly text: string;
  readonly parts: readonly string[];
  readonly choices: readonly KnobChoice[];
  readonly chosen: number;
  /** The number of rows that the choices' `dropped` is out of. */
  readonly rows?: number;
}

export interface KnobsFrame {
  readonly kind: "knobs";
  readonly knobs: readonly Knob[];
  /** The number of rows that are kept one by one. */
  readonly rows: number;
}

export type WhySubject =
  | { readonly kind: "change"; readonly sequence: number }
  | { readonly kind: "late"; readonly nodeId: number }
  | { readonly kind: "mark" | "band"; readonly nodeId: number; readonly id: number };

export interface WhyRequest {
  readonly kind: "why";
  readonly resultId: ResultId;
  readonly subject: WhySubject;
}

export interface Evidence {
  readonly title: string;
  readonly columns: readonly string[];
  readonly rows: readonly (readonly CellText[])[];
  /** Rows that belong here but are not listed. */
  readonly more: number;
}

export interface Explanation {
  readonly title: string;
  readonly sentences: readonly string[];
  readonly evidence: readonly Evidence[];
  /** What to pick out on the timeline: marks, and a stretch of event time. */
  readonly marks: readonly number[];
  readonly range?: { readonly start: number; readonly end: number; readonly label: string };
}

export interface WhyFrame {
  readonly kind: "why";
  /** Absent if the subject has not happened yet, or is no longer kept. */
  readonly explanation?: Explanation;
}
