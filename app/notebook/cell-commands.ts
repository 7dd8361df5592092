import {
  ArrowDown,
  ArrowUp,
  BetweenHorizontalEnd,
  BetweenHorizontalStart,
  CopyPlus,
  Eye,
  EyeOff,
  Hand,
  PencilLine,
  Play,
  StepForward,
  Trash2,
  WandSparkles,
} from "lucide-react";
import type { Cell } from "./model";
import { kernel } from "../kernel/connection";
import { act, runCells } from "../kernel/run";
import type { MenuEntry } from "../ui/menu";
import { toast } from "../ui/toasts";
import * as edits from "./store";

export const RUN_KEYS = "Mod+Enter";

function deleteCell(id: string): void {
  edits.removeCell(id);
  void act({ kind: "remove", cellId: id });
  toast("Cell deleted.", { action: { label: "Undo", run: () => edits.restoreCell(id) } });
}

async function formatCell(id: string): Promise<void> {
  const cell = edits.findCell(id);
  if (cell?.kind !== "sql") return;
  const text = await kernel().format(cell.text);
  if (edits.findCell(id) === cell) edits.setCellText(id, text);
}

function runCell({ id, kind }: Cell): void {
  if (kind === "markdown") edits.focusCell(id);
  else void runCells([id]);
}

function runAndAdvance(cell: Cell): void {
  runCell(cell);
  const next = edits.neighbour(cell.id, 1);
  if (next) edits.focusCell(next.id, next.kind !== "markdown");
  else edits.addCellBeside(cell.id, "below");
}

/** Those whose keys also work while typing in the cell. */
export function editingCommands(cell: Cell): MenuEntry[] {
  const format = { label: "Format SQL", icon: WandSparkles, shortcut: "Alt+Shift+F", run: () => formatCell(cell.id) };
  return [
    { label: "Run cell", icon: Play, shortcut: RUN_KEYS, run: () => runCell(cell) },
    { label: "Run and go to next", icon: StepForward, shortcut: "Shift+Enter", run: () => runAndAdvance(cell) },
    ...(cell.kind === "sql" ? [format] : []),
  ];
}

/** All that can be done to a cell, in groups. The keys of the later groups work when the cell's frame has focus. */
export function cellCommands(cell: Cell): MenuEntry[][] {
  const { id, kind, settings } = cell;
  const toggle = (key: "collapsed" | "manual") => () =>
    edits.changeSettings(id, { [key]: !settings[key] || undefined });
  const showing: MenuEntry[] = [
    settings.collapsed
      ? { label: "Show source", icon: Eye, shortcut: "H", run: toggle("collapsed") }
      : { label: "Hide source", icon: EyeOff, shortcut: "H", run: toggle("collapsed") },
  ];
  if (kind === "sql" || kind === "postgres") {
    showing.push({
      label: settings.manual ? "Include in Run all" : "Leave out of Run all",
      icon: Hand,
      run: toggle("manual"),
    });
  }
  return [
    kind === "markdown"
      ? [{ label: "Edit text", icon: PencilLine, shortcut: "Enter", run: () => edits.focusCell(id, true) }]
      : editingCommands(cell),
    [
      {
        label: "Add cell above",
        icon: BetweenHorizontalStart,
        shortcut: "A",
        run: () => edits.addCellBeside(id, "above"),
      },
      {
        label: "Add cell below",
        icon: BetweenHorizontalEnd,
        shortcut: "B",
        run: () => edits.addCellBeside(id, "below"),
      },
      { label: "Duplicate cell", icon: CopyPlus, shortcut: "D", run: () => edits.duplicateCell(id) },
      { label: "Move cell up", icon: ArrowUp, shortcut: "Alt+ArrowUp", run: () => edits.moveCell(id, -1) },
      { label: "Move cell down", icon: ArrowDown, shortcut: "Alt+ArrowDown", run: () => edits.moveCell(id, 1) },
    ],
    kind === "markdown" ? [] : showing,
    [{ label: "Delete cell", icon: Trash2, shortcut: "Delete", run: () => deleteCell(id) }],
  ];
}
