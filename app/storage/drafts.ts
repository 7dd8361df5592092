// Text that the database does not have yet, or is not meant to have. It is held in memory, and put in the tab's session
// storage when the page goes away: unlike the database, that can be written at the last moment.
import type { Stored } from "./database";

export interface Draft extends Stored {
  /** The stored revisions that this text follows from, and so may replace. */
  readonly bases: readonly string[];
}

interface Drafts {
  readonly notebooks: Map<string, Draft>;
  /** By a link's token, the text of its notebook as the reader has edited it. */
  readonly links: Map<string, string>;
}

const KEY = "weir.drafts";

export const drafts: Drafts = { notebooks: new Map(), links: new Map() };

export function recoverDrafts(): void {
  try {
    const { notebooks, links } = JSON.parse(sessionStorage.getItem(KEY) ?? "{}");
    Object.assign(drafts, { notebooks: new Map(notebooks), links: new Map(links) });
  } catch {
    // Session storage is blocked, so nothing was put there.
  }
}

/** Gives false if the browser will not hold them. */
export function keepDrafts(): boolean {
  try {
    sessionStorage.setItem(KEY, JSON.stringify({ notebooks: [...drafts.notebooks], links: [...drafts.links] }));
    return true;
  } catch {
    return false;
  }
}
