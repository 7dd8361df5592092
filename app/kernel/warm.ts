import { create } from "zustand";
import { useFrames } from "./frames";

/** Turns true once the first result is on screen. The editor, the charts and other large parts wait for it. */
export const useWarm = create<boolean>(() => false);

/** How long a notebook that gives no rows holds the rest back: after the kernel's first answer, and at most. */
const WAIT_MS = { afterAnswer: 1200, longest: 6000 };

export function warmUp(): void {
  useWarm.setState(true);
}

export function warmUpAfterFirstResult(): void {
  setTimeout(warmUp, WAIT_MS.longest);
  let timer: ReturnType<typeof setTimeout> | undefined;
  const stop = useFrames.subscribe(({ cells, views }) => {
    if (cells.some((run) => run.status !== "starting" || run.progress))
      timer ??= setTimeout(warmUp, WAIT_MS.afterAnswer);
    const drawn = Object.values(views).some((view) => view?.kind === "table" && view.rows.length > 0);
    if (!drawn) return;
    stop();
    requestAnimationFrame(() => setTimeout(warmUp));
  });
}
