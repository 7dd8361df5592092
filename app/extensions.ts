// Where features plug into the page. Components are `lazy`, so that nothing here delays the first result.
import { ChartGantt, ChartLine, ListOrdered, Table2, Workflow, type LucideIcon } from "lucide-react";
import { lazy, type ComponentType } from "react";
import type { CellSettings } from "../engine/notebook";
import type { ResultSummary } from "../engine/kernel/protocol";
import { ClockBar } from "./clock/clock-bar";
import { clockCommands } from "./clock/commands";
import { ChangelogView } from "./results/changelog-view";
import { ChartView } from "./results/chart-view";
import { TableView } from "./results/table-view";
import type { Command } from "./shell/commands";
import { targetCommands } from "./targets/commands";
import { CompareOffer } from "./targets/compare-offer";
import { TargetSwitcher } from "./targets/switcher";

export interface ResultProps {
  readonly cellId: string;
  readonly result: ResultSummary;
}

export interface ResultViewProps extends ResultProps {
  /** The cell's settings, which `changeSettings` saves with the notebook. */
  readonly settings: CellSettings;
}

export interface RowProps extends ResultProps {
  /** The change that made the row, counted from 0 within the result. */
  readonly sequence: number;
}

export interface ResultTab {
  /** Saved in the notebook as the cell's `view`. */
  readonly id: string;
  readonly label: string;
  readonly icon: LucideIcon;
  readonly View: ComponentType<ResultViewProps>;
}

/** The tabs of every query and insert. */
export const RESULT_TABS: readonly ResultTab[] = [
  { id: "table", label: "Table", icon: Table2, View: TableView },
  { id: "changelog", label: "Changelog", icon: ListOrdered, View: ChangelogView },
  { id: "chart", label: "Chart", icon: ChartLine, View: ChartView },
  { id: "timeline", label: "Timeline", icon: ChartGantt, View: lazy(() => import("./timeline/timeline-view")) },
  { id: "plan", label: "Plan", icon: Workflow, View: lazy(() => import("./plan/plan-view")) },
];

/** In the header, before the run buttons. */
export const HEADER_ITEMS: readonly ComponentType[] = [TargetSwitcher];

/** Docked under the notebook, in embeds too. */
export const NOTEBOOK_BARS: readonly ComponentType[] = [ClockBar];

/** Under each result, whichever tab is open. */
export const RESULT_NOTES: readonly ComponentType<ResultProps>[] = [
  lazy(() => import("./results/diagnoses")),
  CompareOffer,
];

/** In the row inspector, under the row's values. */
export const ROW_DETAILS: readonly ComponentType<RowProps>[] = [lazy(() => import("./why/row-why"))];

/** More commands for the palette, the keyboard and the notebook's menu. Called each time they are needed. */
export const COMMAND_SOURCES: readonly (() => readonly Command[])[] = [clockCommands, targetCommands];
