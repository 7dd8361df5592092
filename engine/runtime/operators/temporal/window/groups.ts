import type { RowField } from "../../../../types/logical-type";
import type { Row } from "../../../../types/value";
import type { TimeRange } from "../../../operator";
import { firstColumns, pickColumns, RowMap } from "../../../state/row-map";
import type { StateStore } from "../../../state/store";
import { describeWindow } from "./window-clock";

export interface Group<T> {
  readonly key: Row;
  readonly value: T;
}

/** What one range of time holds for each key, in order of the keys' first rows. */
export class Groups<T> {
  readonly list: Group<T>[] = [];
  private readonly byKey: RowMap<Group<T>>;

  constructor(width: number) {
    this.byKey = new RowMap(width);
  }

  find(row: Row, columns: readonly number[]): Group<T> | undefined {
    return this.byKey.get(row, columns);
  }

  add(row: Row, columns: readonly number[], value: T): Group<T> {
    const group = { key: pickColumns(row, columns), value };
    this.byKey.set(row, columns, group);
    this.list.push(group);
    return group;
  }
}

export interface GroupedRange<T> extends TimeRange {
  readonly groups: Groups<T>;
}

export interface GroupReport<T> {
  readonly name: string;
  readonly keyFields: readonly RowField[];
  ranges(): Iterable<GroupedRange<T>>;
  /** Rows held for one key, if not a single accumulator. */
  readonly rows?: (value: T) => number;
}

export function reportGroups<T>(state: StateStore, { name, keyFields, ranges, rows }: GroupReport<T>): void {
  const shown = firstColumns(keyFields.length);
  state.report({
    name,
    keyFields,
    size() {
      let total = 0;
      for (const { groups } of ranges()) {
        total += rows ? groups.list.reduce((sum, group) => sum + rows(group.value), 0) : groups.list.length;
      }
      return total;
    },
    *lines() {
      for (const range of ranges()) {
        const detail = describeWindow(range);
        for (const { key, value } of range.groups.list) {
          yield { key: pickColumns(key, shown), rows: rows?.(value) ?? 1, detail };
        }
      }
    },
  });
}
