import type { RowField } from "../../../../types/logical-type";
import type { Row } from "../../../../types/value";
import type { TimeRange } from "../../../operator";
import { Entry } from "../../../state/entry";
import { firstColumns, pickColumns, RowMap } from "../../../state/row-map";
import { countRows, entriesBytes, longestCopyOf, saveEntries, type ValueTraits } from "../../../state/saved-entries";
import { SelfSaving, type Saved } from "../../../state/self-saving";
import type { StateStore } from "../../../state/store";
import { describeWindow } from "./window-clock";

/** What one range of time holds for each key, in order of the keys' first rows. */
export class Groups<T> extends SelfSaving {
  list: Entry<T>[] = [];
  private readonly byKey: RowMap<Entry<T>>;
  private savedLength = 0;

  constructor(
    private readonly width: number,
    private readonly traits: ValueTraits<T>,
  ) {
    super();
    this.byKey = new RowMap(width);
  }

  get rows(): number {
    return this.traits.rows ? countRows(this.list, this.traits.rows) : this.list.length;
  }

  rowsOf(group: Entry<T>): number {
    return this.traits.rows?.(group.peek) ?? 1;
  }

  find(row: Row, columns: readonly number[]): Entry<T> | undefined {
    return this.byKey.get(row, columns);
  }

  add(row: Row, columns: readonly number[], value: T): Entry<T> {
    const group = new Entry(pickColumns(row, columns), value);
    this.byKey.set(row, columns, group);
    this.list.push(group);
    return group;
  }

  override bytes(): number {
    return entriesBytes(this.list, this.list.length, this.traits);
  }

  longestCopy(): number {
    return longestCopyOf(this.list, this.traits);
  }

  save(): Saved {
    const list = [...this.list];
    const added = Math.max(0, list.length - this.savedLength);
    this.savedLength = list.length;
    return saveEntries(list, added, this.traits, () => {
      const columns = firstColumns(this.width);
      this.list = [...list];
      this.byKey.clear();
      for (const group of list) this.byKey.set(group.key, columns, group);
    });
  }
}

export interface GroupedRange<T> extends TimeRange {
  readonly groups: Groups<T>;
}

export interface GroupReport<T> {
  readonly name: string;
  readonly keyFields: readonly RowField[];
  ranges(): Iterable<GroupedRange<T>>;
}

export function reportGroups<T>(state: StateStore, { name, keyFields, ranges }: GroupReport<T>): void {
  const shown = firstColumns(keyFields.length);
  state.report({
    name,
    keyFields,
    size() {
      let total = 0;
      for (const { groups } of ranges()) total += groups.rows;
      return total;
    },
    *lines() {
      for (const range of ranges()) {
        const detail = describeWindow(range);
        for (const group of range.groups.list)
          yield { key: pickColumns(group.key, shown), rows: range.groups.rowsOf(group), detail };
      }
    },
  });
}
