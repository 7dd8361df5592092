// The open notebook, and every edit that can be made to it.
import { create } from "zustand";
import { freshCellId, type CellKind, type CellSettings } from "../../engine/notebook";
import type { Cell, Notebook } from "./model";

export type Origin =
  | { readonly kind: "example" }
  | { readonly kind: "recipe"; readonly name: string }
  | { readonly kind: "link"; readonly token: string }
  | { readonly kind: "saved"; readonly id: string };

export interface OpenNotebook {
  readonly notebook: Notebook;
  readonly origin: Origin;
  /** Whether someone else wrote it. This stays true of a saved copy. */
  readonly fromLink: boolean;
  /** Shown read-only inside another site. */
  readonly embedded: boolean;
}

interface NotebookState extends OpenNotebook {
  /** Counts the notebooks that have been opened in this tab. */
  readonly opened: number;
  /** Whether anything but the way results are shown has changed since it was opened. */
  readonly edited: boolean;
  readonly selected?: string;
  /** A cell that is to take focus, on its frame or in its editor, and then clear this. */
  readonly focus?: { readonly id: string; readonly editor: boolean };
  readonly deleted: readonly { readonly cell: Cell; readonly index: number }[];
}

export const useNotebook = create<NotebookState>(() => ({
  notebook: { cells: [] },
  origin: { kind: "example" },
  fromLink: false,
  embedded: false,
  opened: 0,
  edited: false,
  deleted: [],
}));

export function showNotebook(open: OpenNotebook): void {
  useNotebook.setState(({ opened }) => ({ ...open, opened: opened + 1, edited: false, deleted: [] }), true);
}

export function titleOf({ title }: Pick<Notebook, "title">): string {
  return title?.trim() || "Untitled notebook";
}

function cells(): readonly Cell[] {
  return useNotebook.getState().notebook.cells;
}

export function findCell(id: string | undefined): Cell | undefined {
  return cells().find((cell) => cell.id === id);
}

function indexOf(id: string | undefined): number {
  return cells().findIndex((cell) => cell.id === id);
}

/** The cell that many places after, or before, another. */
export function neighbour(id: string, distance: number): Cell | undefined {
  return cells()[indexOf(id) + distance];
}

export function changeNotebook(change: Partial<Notebook>): void {
  useNotebook.setState(({ notebook }) => ({ notebook: { ...notebook, ...change }, edited: true }));
}

export function replaceCell(cell: Cell): void {
  changeNotebook({ cells: cells().map((other) => (other.id === cell.id ? cell : other)) });
}

export function setCellText(id: string, text: string): void {
  const cell = findCell(id);
  if (cell) replaceCell(cell.kind === "file" ? { ...cell, content: text } : { ...cell, text });
}

/** Changes how a cell is shown. It is saved, but does not by itself turn a recipe into a notebook of one's own. */
export function changeSettings(id: string, change: CellSettings): void {
  const changed = cells().map((cell) =>
    cell.id === id ? { ...cell, settings: { ...cell.settings, ...change } } : cell,
  );
  useNotebook.setState(({ notebook }) => ({ notebook: { ...notebook, cells: changed } }));
}

export function selectCell(id: string): void {
  useNotebook.setState({ selected: id });
}

export function focusCell(id: string | undefined, editor = false): void {
  if (id !== undefined) useNotebook.setState({ selected: id, focus: { id, editor } });
}

type NewCell<C = Cell> = C extends Cell ? Omit<C, "id"> : never;

/** Adds a cell, by default after the selected one or else at the end, and gives its id. */
export function insertCell(cell: NewCell, index?: number): string {
  const { selected, deleted } = useNotebook.getState();
  const id = freshCellId(new Set([...cells(), ...deleted.map((each) => each.cell)].map((each) => each.id)));
  changeNotebook({ cells: cells().toSpliced(index ?? (indexOf(selected) + 1 || cells().length), 0, { ...cell, id }) });
  return id;
}

/** `name`, or `name` with a number, so that no other file cell has it. */
export function freeFileName(name: string): string {
  const taken = new Set(cells().map((cell) => cell.kind === "file" && cell.name));
  let free = name;
  for (let number = 2; taken.has(free); number++) free = name.replace(/(\.[^./]*)?$/, `-${number}$1`);
  return free;
}

const FUNCTION_TEMPLATE = `export const twice = {
  args: { n: "INT NOT NULL" },
  returns: "INT",
  evaluate: (n) => 2 * n,
};`;

export function addNewCell(kind: CellKind, index?: number): void {
  const cell: NewCell =
    kind === "file"
      ? { kind, name: freeFileName("data.csv"), content: "", settings: {} }
      : { kind, text: kind === "javascript" ? FUNCTION_TEMPLATE : "", settings: {} };
  focusCell(insertCell(cell, index), true);
}

export function addCellBeside(id: string, side: "above" | "below"): void {
  addNewCell("sql", indexOf(id) + (side === "below" ? 1 : 0));
}

export function duplicateCell(id: string): void {
  const cell = findCell(id);
  if (cell)
    focusCell(insertCell(cell.kind === "file" ? { ...cell, name: freeFileName(cell.name) } : cell, indexOf(id) + 1));
}

export function moveCell(id: string, distance: -1 | 1): void {
  const [cell, other] = [findCell(id), neighbour(id, distance)];
  if (!cell || !other) return;
  changeNotebook({ cells: cells().map((each) => (each === cell ? other : each === other ? cell : each)) });
  focusCell(id);
}

export function removeCell(id: string): void {
  const index = indexOf(id);
  if (index === -1) return;
  useNotebook.setState(({ deleted }) => ({ deleted: [...deleted, { cell: cells()[index], index }] }));
  focusCell((neighbour(id, 1) ?? neighbour(id, -1))?.id);
  changeNotebook({ cells: cells().toSpliced(index, 1) });
}

/** Brings back a deleted cell: by default, the latest. */
export function restoreCell(id?: string): void {
  const { deleted } = useNotebook.getState();
  const entry = deleted.findLast(({ cell }) => id === undefined || cell.id === id);
  if (!entry) return;
  useNotebook.setState({ deleted: deleted.filter((other) => other !== entry) });
  changeNotebook({ cells: cells().toSpliced(entry.index, 0, entry.cell) });
  focusCell(entry.cell.id);
}
