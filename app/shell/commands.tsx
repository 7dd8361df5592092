// The one list behind the palette, the notebook's menu and the keyboard.
import {
  BookOpen,
  CopyPlus,
  Download,
  FilePlus2,
  FolderOpen,
  Keyboard,
  Link,
  PanelLeft,
  Play,
  RotateCcw,
  Save,
  Search,
  Settings2,
  Square,
  Contrast,
  Trash2,
  Undo2,
  Upload,
} from "lucide-react";
import { lazy } from "react";
import { COMMAND_SOURCES } from "../extensions";
import { chooseFiles } from "../files/add-files";
import { stopJobs } from "../kernel/connection";
import { restart, runAll } from "../kernel/run";
import { cellCommands } from "../notebook/cell-commands";
import { CELL_KINDS, KIND_ORDER } from "../notebook/kinds";
import { addNewCell, findCell, restoreCell, useNotebook } from "../notebook/store";
import { togglePanel } from "../panel/open";
import { flush, saveAsNew } from "../storage/autosave";
import { duplicateNotebook, exportNotebook, newNotebook, removeNotebook } from "../storage/notebooks";
import { openDialog, useDialog } from "../ui/dialogs";
import { pressed } from "../ui/keys";
import type { MenuEntry } from "../ui/menu";
import { navigate } from "./location";
import { useScreen } from "./screen";
import { toggleTheme } from "./theme";

export interface Command extends MenuEntry {
  /** Its heading in the palette. */
  readonly group: string;
  /** Whether the notebook's menu lists it too. */
  readonly inMenu?: boolean;
  /** Its shortcut is the cell's to handle. */
  readonly ofCell?: boolean;
}

const Palette = lazy(() => import("./palette"));
const ShortcutsDialog = lazy(() => import("./shortcuts-dialog"));
const ShareDialog = lazy(() => import("../share/share-dialog"));
const SettingsDialog = lazy(() => import("../notebook/settings-dialog"));

/** Those that also have a button. */
export const MAIN = {
  runAll: { group: "Run", label: "Run all", icon: Play, shortcut: "Mod+Shift+Enter", run: () => runAll() },
  stopAll: { group: "Run", label: "Stop all", icon: Square, shortcut: "Mod+I", run: () => stopJobs() },
  restart: { group: "Run", label: "Restart", icon: RotateCcw, shortcut: "Mod+Alt+Enter", run: () => restart() },
  share: { group: "Notebook", label: "Share", icon: Link, run: () => openDialog(<ShareDialog />) },
  palette: {
    group: "Page",
    label: "Search commands",
    icon: Search,
    shortcut: "Mod+K",
    run: () => openDialog(<Palette />),
  },
  panel: { group: "Page", label: "Toggle side panel", icon: PanelLeft, shortcut: "Mod+B", run: () => togglePanel() },
  theme: {
    group: "Page",
    label: "Switch between light and dark",
    icon: Contrast,
    inMenu: true,
    run: () => toggleTheme(),
  },
} as const satisfies Record<string, Command>;

function notebookCommands(): Command[] {
  const { origin, selected, deleted } = useNotebook.getState();
  const cell = findCell(selected);
  const ofCell: MenuEntry[] = [
    ...(cell ? cellCommands(cell).flat() : []),
    ...(deleted.length > 0
      ? [{ label: "Undo delete cell", icon: Undo2, shortcut: "Z", run: () => restoreCell() }]
      : []),
    ...KIND_ORDER.map((kind) => ({
      label: `Add ${CELL_KINDS[kind].label} cell`,
      icon: CELL_KINDS[kind].icon,
      run: () => addNewCell(kind),
    })),
  ];
  const ofNotebook: MenuEntry[] = [
    { label: "Notebook settings…", icon: Settings2, run: () => openDialog(<SettingsDialog />) },
    { label: "Add a data file…", icon: Upload, run: () => chooseFiles() },
    { label: "Export as .sql", icon: Download, run: () => exportNotebook() },
    ...(origin.kind === "saved"
      ? [
          { label: "Duplicate notebook", icon: CopyPlus, run: duplicateNotebook },
          { label: "Delete notebook", icon: Trash2, run: () => removeNotebook(origin.id) },
        ]
      : [{ label: "Save a copy", icon: Save, shortcut: "Mod+S", run: saveAsNew }]),
  ];
  return [
    MAIN.runAll,
    MAIN.stopAll,
    { ...MAIN.restart, inMenu: true },
    ...ofCell.map((entry) => ({ ...entry, group: "Cell", ofCell: true })),
    MAIN.share,
    ...ofNotebook.map((entry) => ({ ...entry, group: "Notebook", inMenu: true })),
    ...COMMAND_SOURCES.flatMap((source) => source()),
  ];
}

/** The commands that apply now, by group. */
export function commandGroups(): Map<string, Command[]> {
  const commands: Command[] = [
    ...(useScreen.getState().kind === "notebook" ? notebookCommands() : []),
    { group: "Open", label: "New notebook", icon: FilePlus2, inMenu: true, run: newNotebook },
    { group: "Open", label: "Import a .sql file…", icon: FolderOpen, inMenu: true, run: () => chooseFiles(".sql") },
    {
      group: "Open",
      label: "Browse the cookbook",
      icon: BookOpen,
      inMenu: true,
      run: () => navigate({ kind: "cookbook" }),
    },
    { ...MAIN.palette, inMenu: true },
    MAIN.panel,
    MAIN.theme,
    {
      group: "Page",
      label: "Keyboard shortcuts",
      icon: Keyboard,
      inMenu: true,
      run: () => openDialog(<ShortcutsDialog />),
    },
  ];
  const groups = new Map<string, Command[]>();
  for (const command of commands) groups.set(command.group, [...(groups.get(command.group) ?? []), command]);
  return groups;
}

export function listenForShortcuts(): void {
  const onKey = (event: KeyboardEvent): void => {
    const plain = !(event.ctrlKey || event.metaKey || event.altKey);
    if (plain || useScreen.getState().embedded || useDialog.getState().content) return;
    const command = [...commandGroups().values()]
      .flat()
      .find(({ shortcut, ofCell }) => shortcut && !ofCell && pressed(event, shortcut));
    // A saved notebook needs no saving, but the habit should not bring up the browser's dialog.
    const run = command?.run ?? (pressed(event, "Mod+S") ? flush : undefined);
    if (!run) return;
    event.preventDefault();
    event.stopPropagation();
    run();
  };
  // Captured, so that these come before the editor's own keys.
  addEventListener("keydown", onKey, true);
}
