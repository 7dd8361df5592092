// Text that the database does not have yet, or is not meant to have. It is held in memory, and put in the tab's session
// storage when the page goes away: unlike the database, that can be written at the last moment.
import type { Stored } from "./database";

export interface Draft extends Omit<Stored, "blobs"> {
  /** Absent if session storage, which holds no blob, has left them out. The draft then goes with those in the database. */
  readonly blobs?: Stored["blobs"];
  /** The stored revisions that this text follows from, and so may replace. */
  readonly bases: readonly string[];
}

interface Drafts {
  readonly notebooks: Map<string, Draft>;
  /** By a link's token, the text of its notebook as the reader has edited it. */
  readonly links: Map<string, string>;
}

/** A draft in session storage. */
type Kept = Omit<Draft, "blobs"> & { readonly hasBlobs?: boolean };

const KEY = "weir.drafts";

export const drafts: Drafts = { notebooks: new Map(), links: new Map() };

export function recoverDrafts(): void {
  try {
    const { notebooks = [], links }: { notebooks?: [string, Kept][]; links?: [string, string][] } = JSON.parse(
      sessionStorage.getItem(KEY) ?? "{}",
    );
    const recovered = notebooks.map(
      ([id, { hasBlobs, ...rest }]) => [id, hasBlobs ? rest : { ...rest, blobs: new Map() }] as const,
    );
    Object.assign(drafts, { notebooks: new Map(recovered), links: new Map(links) });
  } catch {
    // Session storage is blocked, so nothing was put there.
  }
}

/** Gives false if the browser will not hold all of them. */
export function keepDrafts(): boolean {
  const notebooks = Array.from(drafts.notebooks, ([id, { blobs, ...rest }]) => [
    id,
    { ...rest, hasBlobs: blobs?.size !== 0 },
  ]);
  try {
    sessionStorage.setItem(KEY, JSON.stringify({ notebooks, links: [...drafts.links] }));
    return [...drafts.notebooks.values()].every(({ blobs }) => !blobs?.size);
  } catch {
    return false;
  }
}
