import { createKernel } from "./kernel";
import type { CellRun, CellSource, FrameOf, Kernel, ViewRequest } from "./protocol";

export const START = Date.UTC(2024, 0, 1);
export const OPTIONS = { seed: 7, startTime: START, zone: "UTC" };

export function sqlCell(id: string, text: string): CellSource {
  return { id, kind: "sql", text };
}

export function fileCell(name: string, content: string): CellSource {
  return { id: name, kind: "file", name, content };
}

/** A kernel that has run these cells, with its clock paused before the first step. */
export async function pausedKernel(...cells: CellSource[]): Promise<ReturnType<typeof createKernel>> {
  const kernel = createKernel();
  await Promise.all([kernel.reset(OPTIONS), kernel.setPaused(true), kernel.act({ kind: "run", cells })]);
  return kernel;
}

export async function view<R extends ViewRequest>(kernel: Kernel, request: R): Promise<FrameOf<R>> {
  return (await kernel.frame({ only: request })).views.only as FrameOf<R>;
}

export async function tableOf(kernel: Kernel, resultId: string): Promise<(string | null)[][]> {
  const { rows } = await view(kernel, { kind: "table", resultId, offset: 0, limit: 100_000 });
  return rows.map(({ cells }) => [...cells]);
}

export async function cellRun(kernel: Kernel, cellId: string): Promise<CellRun> {
  const found = (await kernel.frame({})).cells.find((cell) => cell.cellId === cellId);
  if (!found) throw new Error(`The cell ${cellId} has not been run.`);
  return found;
}
