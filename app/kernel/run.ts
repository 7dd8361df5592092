// Running the open notebook on the present target.
import { create } from "zustand";
import type { Action, CellSource, Replay, RunOptions } from "../../engine/kernel/protocol";
import { cellSource } from "../../engine/notebook";
import type { Cell } from "../notebook/model";
import { findCell, setCellText, useNotebook } from "../notebook/store";
import { messageOf } from "../ui/format";
import { toast } from "../ui/toasts";
import { disconnect, dropIfSilent, kernel, useConnection } from "./connection";
import { useFrames } from "./frames";
import type { Target } from "./target";

export const DEFAULT_SEED = 1;

/** What the present run started with, including whatever the notebook leaves open. */
export const useRunOptions = create<RunOptions>(() => ({ seed: DEFAULT_SEED, startTime: 0, zone: "UTC" }));

/** The files and functions as the kernel last got them, so that a run sends only those that have changed. */
const sent = new Map<string, CellSource>();

/** Counts fresh starts, so that one overtaken by the next can give way. */
let starts = 0;

function sourceOf(cell: Cell): CellSource[] {
  const source = cellSource(cell);
  return source.kind === "markdown" ? [] : [source as CellSource];
}

function isSupport(source: CellSource): boolean {
  return source.kind === "file" || source.kind === "javascript";
}

function isSent(source: CellSource): boolean {
  const earlier: Record<string, unknown> | undefined = sent.get(source.id);
  const run = useFrames.getState().cells.find(({ cellId }) => cellId === source.id);
  return run !== undefined && Object.entries(source).every(([key, value]) => earlier?.[key] === value);
}

/** Does something to the run, and tells the user if the kernel refuses. */
export async function act(action: Action): Promise<boolean> {
  const answer = await kernel()
    .act(action)
    .catch((error: unknown) => ({ error: messageOf(error) }));
  if ("error" in answer) toast(answer.error, { important: true });
  return !("error" in answer);
}

async function permitted(): Promise<boolean> {
  return (await useConnection.getState().target.permit?.()) ?? true;
}

/** Starts the clock afresh, with no jobs or tables unless a replay brings them. */
async function reset(replay?: Replay): Promise<void> {
  const { seed = DEFAULT_SEED, startTime, zone = "UTC", speed } = useNotebook.getState().notebook;
  const now = Math.floor(Date.now() / 1000) * 1000;
  const options = { seed, zone, startTime: startTime === undefined ? now : Date.parse(startTime) };
  starts++;
  sent.clear();
  dropIfSilent();
  useRunOptions.setState(options);
  useConnection.setState({ failure: undefined });
  const calls = [kernel().reset(options, replay)];
  if (speed) calls.push(kernel().setSpeed(speed));
  else if (speed === 0 && !replay) calls.push(kernel().setPaused(true));
  await Promise.all(calls);
}

/** Runs cells in the notebook's order, after any files and functions that the kernel lacks. */
export async function runCells(ids: readonly string[]): Promise<void> {
  if (!(await permitted())) return;
  if (useConnection.getState().failure !== undefined) return restart();
  const sources = useNotebook.getState().notebook.cells.flatMap(sourceOf);
  const support = sources.filter((source) => isSupport(source) && (ids.includes(source.id) || !isSent(source)));
  const cells = [...support, ...sources.filter((source) => !isSupport(source) && ids.includes(source.id))];
  for (const source of support) sent.set(source.id, source);
  if (cells.length > 0) await act({ kind: "run", cells });
}

export function runAll(): Promise<void> {
  const { cells } = useNotebook.getState().notebook;
  return runCells(cells.filter((cell) => !cell.settings.manual).map((cell) => cell.id));
}

interface Start {
  readonly replay?: Replay;
  /** Clock milliseconds to skip, so that there is something to see at once. */
  readonly headStart?: number;
  readonly run?: boolean;
}

/** Forgets the run so far, and runs the notebook from its start time. */
export async function restart({ replay, headStart, run = true }: Start = {}): Promise<void> {
  const started = reset(replay);
  const start = starts;
  try {
    await started;
  } catch (error) {
    if (!replay) return useConnection.setState({ failure: `The run could not start: ${messageOf(error)}` });
    toast("The moment saved in this link could not be restored, so the notebook runs from its start.");
    return restart({ run });
  }
  if (replay || !run || start !== starts) return;
  await runAll();
  if (headStart === undefined || start !== starts) return;
  await kernel().seek({ time: useRunOptions.getState().startTime + headStart });
  if (start === starts) await kernel().setPaused(false);
}

/** Changes a cell's SQL, and plays the run again up to the present as if it had always been so. */
export async function reviseCell(id: string, text: string): Promise<void> {
  setCellText(id, text);
  const cell = findCell(id);
  if (cell && (await permitted())) await kernel().revise(sourceOf(cell));
}

/** Ends the run, and moves to another target. The notebook runs there at once only if that is this tab. */
export function switchTarget(target: Target): Promise<void> {
  disconnect();
  useConnection.setState({ target });
  return restart({ run: target.inTab });
}
