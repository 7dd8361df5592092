import type { Span } from "../../sql/span";
import type { ResultId } from "./actions";
import type { CellText } from "./results";

export interface PlanRequest {
  readonly kind: "plan";
  readonly resultId: ResultId;
}

export interface PlanNodeFrame {
  readonly id: number;
  readonly kind: string;
  readonly title: string;
  readonly detail: string;
  readonly inputs: readonly number[];
  /** Within the cell's text as it was run. */
  readonly span?: Span;
  readonly changelog: "append" | "retract" | "upsert";
  readonly rowsIn: number;
  readonly rowsOut: number;
  readonly lateRows: number;
  /** As text; absent before the first, and where there is no event time. */
  readonly watermark?: string;
  /** Rows or accumulators held; absent for a step that keeps none. */
  readonly stateSize?: number;
  readonly unboundedState?: string;
  /** Set for a table that is still being read. */
  readonly stalled?: boolean;
}

export interface PlanFrame {
  readonly kind: "plan";
  /** The steps that feed the result. Inputs come before the nodes that read them, and `inputs` holds their ids. */
  readonly nodes: readonly PlanNodeFrame[];
}

export interface StateRequest {
  readonly kind: "state";
  readonly resultId: ResultId;
  readonly nodeId: number;
  readonly limit: number;
}

export interface StateFrame {
  readonly kind: "state";
  readonly parts: readonly {
    readonly name: string;
    readonly keyColumns: readonly string[];
    readonly size: number;
    readonly lines: readonly { readonly key: readonly CellText[]; readonly rows: number; readonly detail?: string }[];
    /** Whether there are more keys than were asked for. */
    readonly more: boolean;
  }[];
}
