import type { RowField } from "../../types/logical-type";
import type { Row } from "../../types/value";
import { emptyKeyedData, KeyedState } from "./keyed-state";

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

  /** Makes what is held in cells count as the operator's state. Keyed state reports itself. */
  report(report: StateReport): void {
    this.reports.push(report);
  }

  keyed<T>(name: string, options: KeyedOptions<T>): KeyedState<T> {
    const { keyFields, ttl, rows, detail } = options;
    const data = this.cell(emptyKeyedData<T>(keyFields.length));
    const state = new KeyedState(data, keyFields.length, ttl ? { ttl, now: this.now } : undefined);
    this.report({
      name,
      keyFields,
      size() {
        if (rows === undefined) return state.size;
        let total = 0;
        for (const { value } of state.entries()) total += rows(value);
        return total;
      },
      *lines() {
        for (const { key, value } of state.entries()) yield { key, rows: rows?.(value) ?? 1, detail: detail?.(value) };
      },
    });
    return state;
  }

  size(): number {
    return this.reports.reduce((total, report) => total + report.size(), 0);
  }
}
