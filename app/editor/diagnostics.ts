// Errors while typing: the kernel's binder checks the whole notebook shortly after each edit.
import { create } from "zustand";
import type { CellRun, Diagnostic, Document } from "../../engine/kernel/protocol";
import { kernel, useConnection } from "../kernel/connection";
import { useWarm } from "../kernel/warm";
import { useNotebook } from "../notebook/store";

export interface Checked {
  /** The text that the spans refer to. */
  readonly text: string;
  readonly problems: readonly Diagnostic[];
}

export const useDiagnostics = create<ReadonlyMap<string, Checked>>(() => new Map());

const PAUSE_MS = 200;

export function currentDocument(): Document {
  const { cells } = useNotebook.getState().notebook;
  return { cells: cells.flatMap((cell) => (cell.kind === "sql" ? [{ id: cell.id, text: cell.text }] : [])) };
}

/** What to underline in a cell: the binder's findings and those of its last run, while they still fit its text. */
export function problemsOf(text: string, live: Checked | undefined, run: CellRun | undefined): Diagnostic[] {
  const all = [live, run].flatMap((source) => (source?.text === text ? source.problems : []));
  return all.filter(
    (problem, index) =>
      index === all.findIndex((other) => other.message === problem.message && other.span.start === problem.span.start),
  );
}

async function diagnose(): Promise<void> {
  if (!useWarm.getState() || useNotebook.getState().embedded || useConnection.getState().failure) return;
  const document = currentDocument();
  const found = await kernel().diagnose(document);
  useDiagnostics.setState(
    new Map(document.cells.map(({ id, text }) => [id, { text, problems: found.get(id) ?? [] }])),
    true,
  );
}

export function startDiagnosing(): void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const soon = (): void => {
    clearTimeout(timer);
    timer = setTimeout(diagnose, PAUSE_MS);
  };
  useWarm.subscribe(soon);
  useConnection.subscribe(soon);
  useNotebook.subscribe((state, before) => state.notebook !== before.notebook && soon());
}
