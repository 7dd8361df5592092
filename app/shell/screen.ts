// Opens whatever the address names.
import { create } from "zustand";
import type { Replay } from "../../engine/kernel/protocol";
import { parseNotebook } from "../../engine/notebook";
import { loadRecipes } from "../cookbook/recipes";
import { stopJobs, useConnection } from "../kernel/connection";
import { clearFrames } from "../kernel/frames";
import { restart } from "../kernel/run";
import { EXAMPLE, EXAMPLE_HEAD_START } from "../notebook/example";
import { focusCell, showNotebook, useNotebook, type OpenNotebook, type Origin } from "../notebook/store";
import { flush } from "../storage/autosave";
import { drafts } from "../storage/drafts";
import { loadNotebook, startFrom } from "../storage/library";
import { unpack } from "../storage/packing";
import { closeDialog } from "../ui/dialogs";
import { messageOf } from "../ui/format";
import { toast } from "../ui/toasts";
import { hrefOf, parseLocation } from "./location";

export interface Failure {
  readonly kind: "failed";
  readonly title: string;
  readonly message: string;
  /** A saved text that could not be read, so that the user can still take it away. */
  readonly original?: string;
}

export type Screen = ({ readonly kind: "loading" | "notebook" | "cookbook" } | Failure) & {
  readonly embedded?: boolean;
};

export const useScreen = create<Screen>(() => ({ kind: "loading" }));

interface Loaded extends Pick<OpenNotebook, "notebook" | "fromLink"> {
  readonly kind: "loaded";
  readonly cell?: string;
  readonly replay?: Replay;
  readonly headStart?: number;
}

function failure(title: string, message: string, original?: string): Failure {
  return { kind: "failed", title, message, original };
}

const LINK_FAULTS = {
  "cut-off": "This link is cut off",
  corrupt: "This link is damaged",
  newer: "This link needs a newer Weir",
  "too-large": "This link is too large",
};

async function loadLink(token: string): Promise<Loaded | Failure> {
  const { decodeLink, LinkError } = await import("../../engine/notebook/link");
  const edited = drafts.links.get(token);
  if (edited !== undefined) return { kind: "loaded", notebook: parseNotebook(edited), fromLink: true };
  try {
    const { notebook, cell, replay } = decodeLink(token);
    // The kernel checks the replay's shape, and `restart` does without one that it refuses.
    return { kind: "loaded", notebook, cell, replay: replay as Replay | undefined, fromLink: true };
  } catch (error) {
    if (error instanceof LinkError) return failure(LINK_FAULTS[error.fault], error.message);
    throw error;
  }
}

async function loadSaved(id: string): Promise<Loaded | Failure> {
  const stored = await loadNotebook(id);
  if (!stored) {
    return failure(
      "This notebook is not in this browser",
      "Notebooks stay in the browser where they were written. To pass one on, use Share or export it as a file.",
    );
  }
  try {
    const { notebook, lost } = unpack(stored);
    for (const name of lost)
      toast(`${name} is empty, because the page was closed before it was saved. Delete its cell, and add it again.`, {
        important: true,
      });
    startFrom(stored);
    return { kind: "loaded", notebook, fromLink: stored.fromLink };
  } catch (error) {
    return failure("This notebook cannot be read", messageOf(error), stored.text);
  }
}

async function load(origin: Origin): Promise<Loaded | Failure> {
  switch (origin.kind) {
    case "example":
      return { kind: "loaded", notebook: parseNotebook(EXAMPLE), fromLink: false, headStart: EXAMPLE_HEAD_START };
    case "saved":
      return loadSaved(origin.id);
    case "link":
      return loadLink(origin.token);
    case "recipe": {
      const recipe = (await loadRecipes()).find(({ name }) => name === origin.name);
      return recipe
        ? { kind: "loaded", notebook: parseNotebook(recipe.text), fromLink: false }
        : failure("There is no such recipe", `The cookbook has nothing called “${origin.name}”.`);
    }
  }
}

function isOpen(href: string): boolean {
  const { origin, embedded, opened } = useNotebook.getState();
  return opened > 0 && hrefOf({ ...origin, embedded }) === href;
}

export async function followLocation(): Promise<void> {
  const hash = location.hash;
  const place = parseLocation(hash);
  const { embedded = false, ...origin } = place;
  const show = (screen: Screen): void => useScreen.setState({ ...screen, embedded }, true);
  flush();
  closeDialog();
  if (origin.kind === "unknown")
    return show(failure("There is nothing at this address", "Check that the whole link was copied."));
  if (origin.kind === "cookbook") return show({ kind: "cookbook" });
  // A visit to the gallery leaves the notebook running.
  if (isOpen(hrefOf(place))) return show({ kind: "notebook" });

  show({ kind: "loading" });
  if (useNotebook.getState().opened > 0) void stopJobs();
  const loaded = await load(origin).catch((error: unknown) =>
    failure("This notebook could not be opened", messageOf(error)),
  );
  if (location.hash !== hash) return;
  if (loaded.kind === "failed") return show(loaded);

  const { notebook, fromLink, cell, replay, headStart } = loaded;
  const { inTab } = useConnection.getState().target;
  clearFrames();
  showNotebook({ notebook, origin, fromLink, embedded });
  show({ kind: "notebook" });
  // Taking focus inside a frame would scroll the page around it.
  if (!embedded) focusCell(cell);
  const [first, ...others] = notebook.cells;
  if (!embedded && others.length === 0 && first?.kind === "sql" && first.text === "") focusCell(first.id, true);
  await restart(inTab ? { replay, headStart } : { run: false });
}
