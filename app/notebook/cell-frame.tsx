import { Ellipsis, Play, Square } from "lucide-react";
import { memo, useEffect, useRef, type KeyboardEvent, type ReactNode } from "react";
import type { Cell } from "./model";
import { FileSource } from "../files/file-source";
import { stopJobs } from "../kernel/connection";
import { OnScreen, useFrames } from "../kernel/frames";
import { runCells } from "../kernel/run";
import { IconButton } from "../ui/button";
import { classes } from "../ui/classes";
import { Guard } from "../ui/guard";
import { useOnScreen } from "../ui/hooks";
import { pressed } from "../ui/keys";
import { Menu, type MenuEntry } from "../ui/menu";
import { cellCommands, editingCommands, RUN_KEYS } from "./cell-commands";
import { CellOutput } from "./cell-output";
import { CodeSource } from "./code-source";
import { CELL_KINDS } from "./kinds";
import { MarkdownSource } from "./markdown-source";
import styles from "./notebook.module.css";
import { changeSettings, focusCell, neighbour, restoreCell, selectCell, useNotebook } from "./store";

function handle(event: KeyboardEvent, entries: readonly Pick<MenuEntry, "shortcut" | "run">[]): void {
  // Events of menus and dialogs reach here through React's tree, though they are not inside the cell.
  if (!event.currentTarget.contains(event.target as Node)) return;
  const entry = entries.find(({ shortcut }) => shortcut && pressed(event, shortcut));
  if (!entry) return;
  event.preventDefault();
  event.stopPropagation();
  entry.run();
}

function onFrameKey(event: KeyboardEvent, cell: Cell): void {
  if (event.target !== event.currentTarget) {
    // An Escape that closes one of the editor's popups does not get this far.
    return handle(event, [{ shortcut: "Escape", run: () => focusCell(cell.id) }]);
  }
  const edit = (): void => {
    if (cell.settings.collapsed) changeSettings(cell.id, { collapsed: undefined });
    focusCell(cell.id, true);
  };
  handle(event, [
    ...cellCommands(cell).flat(),
    ...["ArrowUp", "K"].map((shortcut) => ({ shortcut, run: () => focusCell(neighbour(cell.id, -1)?.id) })),
    ...["ArrowDown", "J"].map((shortcut) => ({ shortcut, run: () => focusCell(neighbour(cell.id, 1)?.id) })),
    ...["Z", "Mod+Z"].map((shortcut) => ({ shortcut, run: () => restoreCell() })),
    { shortcut: "Enter", run: edit },
  ]);
}

export const CellFrame = memo(function CellFrame({ cell, number }: { cell: Cell; number: number }): ReactNode {
  const frame = useRef<HTMLElement>(null);
  const onScreen = useOnScreen(frame);
  const embedded = useNotebook((state) => state.embedded);
  const selected = useNotebook((state) => state.selected === cell.id);
  const focus = useNotebook((state) => (state.focus?.id === cell.id ? state.focus : undefined));

  useEffect(() => {
    if (!focus || !frame.current) return;
    const editor = frame.current.querySelector<HTMLElement>("[data-source] textarea:not([aria-hidden])");
    ((focus.editor && editor) || frame.current).focus({ preventScroll: true });
    frame.current.scrollIntoView({ block: "nearest" });
    useNotebook.setState({ focus: undefined });
  }, [focus]);

  return (
    <section
      ref={frame}
      tabIndex={-1}
      aria-label={`Cell ${number}, ${CELL_KINDS[cell.kind].label}`}
      data-cell={cell.id}
      className={classes(
        styles.cell,
        cell.kind === "markdown" && styles.prose,
        selected && !embedded && styles.selected,
      )}
      onFocus={() => selectCell(cell.id)}
      onKeyDownCapture={embedded ? undefined : (event) => handle(event, editingCommands(cell))}
      onKeyDown={embedded ? undefined : (event) => onFrameKey(event, cell)}
    >
      <OnScreen value={onScreen}>
        <Guard>
          <div className={styles.source}>
            <div className={styles.sourceBody} data-source>
              {cell.kind === "file" ? (
                <FileSource cell={cell} />
              ) : cell.kind === "markdown" ? (
                <MarkdownSource cell={cell} />
              ) : (
                <CodeSource cell={cell} />
              )}
            </div>
            <CellButtons cell={cell} embedded={embedded} />
          </div>
          {cell.kind !== "markdown" && <CellOutput cell={cell} />}
        </Guard>
      </OnScreen>
    </section>
  );
});

function CellButtons({ cell, embedded }: { cell: Cell; embedded: boolean }): ReactNode {
  const { id, kind, settings } = cell;
  const running = useFrames(({ cells }) => cells.some((run) => run.cellId === id && run.status === "running"));
  const runnable = kind !== "markdown" && kind !== "file";
  return (
    <div className={styles.buttons}>
      {runnable && (
        <span className={styles.kind}>
          {CELL_KINDS[kind].label}
          {settings.manual && " · run by hand"}
        </span>
      )}
      {running && <IconButton icon={Square} label="Stop" onClick={() => stopJobs(id)} />}
      {runnable && (
        <IconButton
          icon={Play}
          label="Run cell"
          shortcut={RUN_KEYS}
          className={styles.run}
          onClick={() => runCells([id])}
        />
      )}
      {!embedded && (
        <Menu groups={() => cellCommands(cell)}>
          <IconButton icon={Ellipsis} label="Cell actions" className={styles.more} />
        </Menu>
      )}
    </div>
  );
}
