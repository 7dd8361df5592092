import type { LanguageService } from "../../language/types";
import type { ClusterReview } from "../cluster/protocol";
import type { Action, CellSource, FileContent, Instant, Replay, ResultId, RunOptions, SourceRef } from "./actions";
import type {
  Answer,
  CatalogFrame,
  CatalogRequest,
  CleanedFile,
  FileAnswer,
  InferredTable,
  StandInOffer,
  TopicFrame,
  TopicRequest,
} from "./catalog";
import type { PlanFrame, PlanRequest, StateFrame, StateRequest } from "./insight";
import type {
  CellRun,
  ChangelogFrame,
  ChangelogRequest,
  ChartFrame,
  ChartRequest,
  ExportRequest,
  TableFrame,
  TableRequest,
} from "./results";
import type { KnobsFrame, KnobsRequest, TimelineFrame, TimelineRequest, WhyFrame, WhyRequest } from "./timeline";

export type ViewRequest =
  | TableRequest
  | ChangelogRequest
  | ChartRequest
  | CatalogRequest
  | TopicRequest
  | PlanRequest
  | StateRequest
  | TimelineRequest
  | KnobsRequest
  | WhyRequest;
export type ViewFrame =
  | TableFrame
  | ChangelogFrame
  | ChartFrame
  | CatalogFrame
  | TopicFrame
  | PlanFrame
  | StateFrame
  | TimelineFrame
  | KnobsFrame
  | WhyFrame;
export type FrameOf<R extends ViewRequest> = Extract<ViewFrame, { kind: R["kind"] }>;

/** Clock milliseconds for each real one, or as fast as the machine can. */
export type Speed = number | "max";

export interface ClockFrame {
  readonly start: number;
  readonly now: Instant;
  /** The furthest that the run has been. It is past `now` after a rewind. */
  readonly horizon: Instant;
  readonly paused: boolean;
  readonly speed: Speed;
  /** Whether the kernel is on its way to an instant that was asked for. */
  readonly seeking: boolean;
  /** False where jobs touch real systems, which cannot be rewound. */
  readonly rewindable: boolean;
  /** Set when the kernel paused by itself, as at the cap on state. */
  readonly pausedBecause?: string;
}

/** Everything in a frame is from one instant. */
export interface Frame {
  readonly clock: ClockFrame;
  readonly cells: readonly CellRun[];
  /** Under the caller's keys. A view is left out if its result does not exist. */
  readonly views: Readonly<Record<string, ViewFrame>>;
  /** Changes whenever anything but the clock's time does, so an unchanged frame need not be drawn. */
  readonly version: number;
}

export type StepUnit = "row" | "watermark" | "output";

/** What a notebook talks to. Arguments and answers are plain data. Calls that change the run take effect in order. */
export interface Kernel extends LanguageService {
  /** Starts afresh, with the clock playing; or, given a replay, goes to where that ends. */
  reset(options: RunOptions, replay?: Replay): Promise<void>;
  /**
   * Does something at the present instant, and forgets any future that a rewind left. It resolves once a run's jobs
   * have started. A cell's errors arrive in frames; the answer says why another action could not be done.
   */
  act(action: Action): Promise<Answer<void>>;
  frame(views: Readonly<Record<string, ViewRequest>>): Promise<Frame>;
  /** The run so far. */
  replay(): Promise<Replay>;

  setPaused(paused: boolean): Promise<void>;
  setSpeed(speed: Speed): Promise<void>;
  /** Pauses, and goes to the next or previous such event of one result's job, or of any. False if there is none. */
  step(unit: StepUnit, direction: "forward" | "back", resultId?: ResultId): Promise<boolean>;
  /** Pauses, and goes to a clock time or a step. A newer seek replaces one that is under way. */
  seek(to: { readonly time: number } | { readonly step: number }): Promise<void>;
  /** Plays the run again up to the present time, as if these cells had held this text all along. */
  revise(cells: readonly CellSource[]): Promise<void>;

  /** What it would take to run these cells on a cluster. Nothing is run. */
  review(cells: readonly CellSource[], zone: string): Promise<ClusterReview>;
  /** Undefined unless the source is a topic or a Postgres table of the session's from which no row has come. */
  standInOffer(source: SourceRef): Promise<StandInOffer | undefined>;
  exportResult(request: ExportRequest): Promise<string>;
  /** One of the session's files, or its first `most` bytes. */
  readFile(name: string, most?: number): Promise<Uint8Array | undefined>;
  /** `encoding` is that of a text file that has no byte-order mark. It is guessed if it is not given. */
  inferTable(name: string, content: FileContent, encoding?: string): Promise<FileAnswer<InferredTable>>;
  /** A copy of a file that Flink's own formats read, with the DDL for it. */
  cleanFile(name: string, content: FileContent, encoding?: string): Promise<FileAnswer<CleanedFile>>;
}
