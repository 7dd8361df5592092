/** What a piece of state held at one instant. */
export interface Saved {
  /** Makes it hold that again, as often as is wanted. */
  restore(): void;
  /** The keys that saving had to visit, or the rows that will likely be copied because of it, if those are more. */
  readonly work: number;
  /** Estimates, in bytes: of this record itself, of the values that it shares, and of those among them that are new since the last one. */
  readonly ownBytes: number;
  readonly valueBytes: number;
  readonly newBytes: number;
}

/** State that may be too large to copy. A snapshot keeps the object itself, and asks it to save what it holds. */
export abstract class SelfSaving {
  /** The most that one step may have to copy once this has been saved, in rows that `cloneState` would copy in that time. */
  abstract longestCopy(): number;
  abstract save(): Saved;
  /** An estimate of its memory, where `bytesOf` would judge it badly. */
  bytes?(): number;
}
