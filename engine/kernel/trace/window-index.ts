import type { TimeRange } from "../../runtime/operator";
import { firstColumns, RowMap } from "../../runtime/state/row-map";
import type { Row } from "../../types/value";

/** Finds an open window. It is asked for every row, so it builds no key. */
export interface WindowIndex<T extends TimeRange> {
  find(key: Row, end: number): T | undefined;
  add(key: Row, window: T): void;
  remove(key: Row, window: T): void;
}

/** Aligned windows are the same for every key. */
export class AlignedIndex<T extends TimeRange> implements WindowIndex<T> {
  /** Ends count from the first one, since a `Map` finds a small integer several times quicker than a timestamp. */
  private origin: number | undefined = undefined;
  private readonly byEnd = new Map<number, T>();

  find(_key: Row, end: number): T | undefined {
    return this.byEnd.get(end - (this.origin ?? 0));
  }

  add(_key: Row, window: T): void {
    this.byEnd.set(window.end - (this.origin ??= window.end), window);
  }

  remove(_key: Row, window: T): void {
    this.byEnd.delete(window.end - (this.origin ?? 0));
  }
}

/** A session may grow while it is in here. */
export class SessionIndex<T extends TimeRange> implements WindowIndex<T> {
  private columns: readonly number[] = [];
  private byKey: RowMap<T[]> | undefined = undefined;

  find(key: Row, end: number): T | undefined {
    return this.byKey?.get(key, this.columns)?.findLast((session) => session.end === end);
  }

  add(key: Row, session: T): void {
    if (this.byKey === undefined) {
      this.byKey = new RowMap(key.length);
      this.columns = firstColumns(key.length);
    }
    this.byKey.set(key, this.columns, [...(this.byKey.get(key, this.columns) ?? []), session]);
  }

  remove(key: Row, session: T): void {
    const others = this.byKey?.get(key, this.columns)?.filter((other) => other !== session) ?? [];
    if (others.length > 0) this.byKey?.set(key, this.columns, others);
    else this.byKey?.delete(key, this.columns);
  }
}
