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

/** The windows that are open, and the latest of those that have closed. */
export class WindowLog {
  private readonly live = new Set<TracedWindow>();
  private readonly index: WindowIndex<TracedWindow>;
  private readonly closed: TracedWindow[] = [];
  private nextId = 0;

  constructor(private readonly sessions: boolean) {
    this.index = sessions ? new SessionIndex() : new AlignedIndex();
  }

  all(): TracedWindow[] {
    return [...this.closed, ...this.live];
  }

  find(key: Row, range: TimeRange): TracedWindow | undefined {
    const open = this.index.find(key, range.end);
    if (open || this.sessions) return open;
    // An aligned window is closed once for each key, and fires for the next key in between.
    const latest = this.closed.at(-1);
    return latest?.end === range.end ? latest : undefined;
  }

  open(key: Row, range: TimeRange, opened: Moment): TracedWindow | undefined {
    if (this.live.size >= WINDOWS_KEPT) return undefined;
    const { start, end } = range;
    const window: TracedWindow = {
      id: this.nextId++,
      key: this.sessions ? key : undefined,
      start,
      end,
      rows: 0,
      opened,
      fired: undefined,
      closed: undefined,
      merged: false,
      resultCount: 0,
      results: [],
    };
    this.live.add(window);
    this.index.add(key, window);
    return window;
  }

  /** A session that only grows stays the same window. Several end where the one that joins them begins. */
  merge(key: Row, ranges: readonly TimeRange[], whole: TimeRange, now: Moment): void {
    const parts: TracedWindow[] = [];
    for (const range of ranges) {
      const part = this.find(key, range);
      if (part) parts.push(part);
    }
    if (parts.length === 1) {
      parts[0].start = whole.start;
      parts[0].end = whole.end;
      return;
    }
    for (const part of parts) {
      part.merged = true;
      this.close(key, part, now);
    }
    const joined = this.open(key, whole, now);
    if (joined) joined.rows = parts.reduce((total, { rows }) => total + rows, 0);
  }

  close(key: Row, range: TimeRange, now: Moment): void {
    const window = this.index.find(key, range.end);
    if (!window) return;
    this.live.delete(window);
    this.index.remove(key, window);
    window.closed = now;
    if (this.closed.push(window) > WINDOWS_KEPT) this.closed.shift();
  }
}

export function addResult(window: TracedWindow, key: Row, row: Row): void {
  window.resultCount++;
  if (window.results.length < RESULTS_KEPT) window.results.push({ key, row });
}
