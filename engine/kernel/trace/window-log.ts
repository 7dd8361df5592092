import type { TimeRange } from "../../runtime/operator";
import type { Row } from "../../types/value";
import type { Moment } from "../protocol";
import { AlignedIndex, SessionIndex, type WindowIndex } from "./window-index";

const WINDOWS_KEPT = 1000;
const RESULTS_KEPT = 8;

export interface Firing extends Moment {
  readonly watermark: number;
}

/** The life of one window. Aligned windows are the same for every key, so one record serves all keys. */
export interface TracedWindow {
  readonly id: number;
  /** Set for a session. */
  readonly key: Row | undefined;
  start: number;
  end: number;
  rows: number;
  readonly opened: Moment;
  fired: Firing | undefined;
  closed: Moment | undefined;
  merged: boolean;
  resultCount: number;
  readonly results: { readonly key: Row; readonly row: Row }[];
}

/** In place of an id, for a session that opened while the log was full. */
const UNTRACED = -1;

/** The windows that are open, and the latest of those that have closed. */
export class WindowLog {
  private readonly live = new Map<number, TracedWindow>();
  private readonly index: WindowIndex<TracedWindow>;
  private readonly closed: TracedWindow[] = [];
  private nextId = 0;
  /** The aligned windows that the last row went into. The next row's are mostly the same. */
  private lastRanges: readonly TimeRange[] | undefined = undefined;
  private lastWindows: TracedWindow[] = [];

  constructor(private readonly sessions: boolean) {
    this.index = sessions ? new SessionIndex() : new AlignedIndex();
  }

  all(): TracedWindow[] {
    return [...this.closed, ...this.live.values()];
  }

  find(key: Row, range: TimeRange): TracedWindow | undefined {
    // An aligned window is closed once for each key, and fires for the next key in between.
    const latest = this.sessions || this.closed.length === 0 ? undefined : this.closed[this.closed.length - 1];
    return this.index.find(key, range.end) ?? (latest?.end === range.end ? latest : undefined);
  }

  /** Counts a row in each of these windows. `now` is asked for those that open. */
  count(key: Row, ranges: readonly TimeRange[], now: () => Moment): void {
    if (ranges !== this.lastRanges) {
      this.lastRanges = ranges;
      this.lastWindows = [];
      for (const range of ranges) {
        const window = this.find(key, range) ?? this.open(key, range, now);
        if (window) this.lastWindows.push(window);
      }
    }
    const windows = this.lastWindows;
    for (let i = 0; i < windows.length; i++) windows[i].rows++;
  }

  /** The sessions `parts` end where the one that joins them begins. */
  openSession(key: Row, range: TimeRange, parts: readonly number[], now: () => Moment): number {
    let rows = 0;
    for (const id of parts) {
      const part = this.live.get(id);
      if (!part) continue;
      rows += part.rows;
      part.merged = true;
      this.close(key, part, now);
    }
    // Its count of rows would be too low.
    if (parts.includes(UNTRACED)) return UNTRACED;
    const session = this.open(key, range, now);
    if (session) session.rows = rows;
    return session?.id ?? UNTRACED;
  }

  extendSession(id: number, { start, end }: TimeRange): void {
    const session = id === UNTRACED ? undefined : this.live.get(id);
    if (!session) return;
    session.start = start;
    session.end = end;
    session.rows++;
  }

  close(key: Row, range: TimeRange, now: () => Moment): void {
    const window = this.index.find(key, range.end);
    if (!window) return;
    this.live.delete(window.id);
    this.index.remove(key, window);
    this.lastRanges = undefined;
    window.closed = now();
    // Only the latest still gets results. Snapshots share what is frozen.
    Object.freeze(this.closed.at(-1));
    if (this.closed.push(window) > WINDOWS_KEPT) this.closed.shift();
  }

  private open(key: Row, { start, end }: TimeRange, now: () => Moment): TracedWindow | undefined {
    if (this.live.size >= WINDOWS_KEPT) return undefined;
    const window: TracedWindow = {
      id: this.nextId++,
      key: this.sessions ? key : undefined,
      start,
      end,
      rows: 0,
      opened: now(),
      fired: undefined,
      closed: undefined,
      merged: false,
      resultCount: 0,
      results: [],
    };
    this.live.set(window.id, window);
    this.index.add(key, window);
    return window;
  }
}

export function addResult(window: TracedWindow, key: Row, row: Row): void {
  window.resultCount++;
  if (window.results.length < RESULTS_KEPT) window.results.push({ key, row });
}
