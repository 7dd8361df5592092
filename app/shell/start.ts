import { startDiagnosing } from "../editor/diagnostics";
import { kernel } from "../kernel/connection";
import { useWarm, warmUpAfterFirstResult } from "../kernel/warm";
import { startAutosave } from "../storage/autosave";
import { listenForShortcuts } from "./commands";
import { parseLocation } from "./location";
import { followLocation } from "./screen";
import { startTheme } from "./theme";

/** The copy for offline use waits until the page has fetched what it needs now. */
const OFFLINE_COPY_DELAY_MS = 2000;

function keepOfflineCopy(): void {
  if (process.env.NODE_ENV !== "production" || parseLocation(location.hash).embedded) return;
  // Where the browser refuses, as in a private window, the page works all the same while online.
  navigator.serviceWorker?.register("service-worker.js").catch(() => undefined);
}

/** Runs once, as soon as the page's code has loaded: the worker starts without waiting for React. */
export function start(): void {
  kernel();
  startTheme();
  startAutosave();
  startDiagnosing();
  listenForShortcuts();
  warmUpAfterFirstResult();
  useWarm.subscribe(() => setTimeout(keepOfflineCopy, OFFLINE_COPY_DELAY_MS));
  // Next's router would answer Back and Forward by fetching or reloading the page.
  addEventListener("popstate", (event) => event.stopImmediatePropagation());
  addEventListener("hashchange", () => void followLocation());
  void followLocation();
}
