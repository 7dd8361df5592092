import type { RowField } from "../../types/logical-type";
import type { Row } from "../../types/value";
import { cloneState } from "./clone";
import type { Copy, Entry } from "./entry";
import { bytesOf } from "./footprint";
import { KeyedState } from "./keyed-state";
import { countRows } from "./saved-entries";
import type { SelfSaving } from "./self-saving";
import { TimeQueue } from "./time-queue";

/**
 * Holds state that `cloneState` can copy. Restoring a snapshot replaces `value`, so read it afresh in each call and
 * keep no reference into it anywhere but in other cells.
 */
export interface StateCell<T> {
  value: T;
}

/** What is held for one key, for a person to read. */
export interface StateLine {
  readonly key: Row;
  readonly rows: number;
  readonly detail?: string;
}

/** How to count and inspect a piece of state. Both are asked a few times a second at most. */
export interface StateReport {
  readonly name: string;
  readonly keyFields: readonly RowField[];
  /** Rows or accumulators held. */
  size(): number;
  lines(): Iterable<StateLine>;
}

export interface KeyedOptions<T> {
  readonly keyFields: readonly RowField[];
  /** Milliseconds on the virtual clock; 0 or absent keeps entries for ever. */
  readonly ttl?: number;
  /** Rows or accumulators in one entry, if not always one. */
  readonly rows?: (value: T) => number;
  readonly detail?: (value: T) => string;
  /** A quicker way than `cloneState` to copy a value that a snapshot shares. */
  readonly copy?: Copy<T>;
}

/** Hands out the containers in which an operator, a source or a sink keeps all that changes while it runs. */
export class StateStore {
  readonly cells: StateCell<unknown>[] = [];
  readonly reports: StateReport[] = [];

  constructor(private readonly now: () => number) {}

  cell<T>(initial: T): StateCell<T> {
    const cell = { value: initial };
    this.cells.push(cell);
    return cell;
  }

  /** For a container that stays the same object when a snapshot is restored. */
  keep<T extends SelfSaving>(container: T): T {
    return this.cell(container).value;
  }

  /** Makes what is held in cells count as the operator's state. Keyed state reports itself. */
  report(report: StateReport): void {
    this.reports.push(report);
  }

  keyed<T>(name: string, options: KeyedOptions<T>): KeyedState<T> {
    const { keyFields, ttl, rows, detail, copy = cloneState } = options;
    const expiry = ttl ? { ttl, now: this.now, queue: this.cell(new TimeQueue<Entry<T>>()) } : undefined;
    const state = this.keep(new KeyedState<T>(keyFields.length, { copy, rows }, expiry));
    this.report({
      name,
      keyFields,
      size: () => (rows === undefined ? state.size : countRows(state.entries(), rows)),
      *lines() {
        for (const { key, peek } of state.entries()) yield { key, rows: rows?.(peek) ?? 1, detail: detail?.(peek) };
      },
    });
    return state;
  }

  /** An estimate of the memory of all its cells. */
  bytes(): number {
    return this.cells.reduce((total, { value }) => total + bytesOf(value), 0);
  }

  size(): number {
    return this.reports.reduce((total, report) => total + report.size(), 0);
  }
}
