import type { RowField } from "../../../types/logical-type";
import type { Row } from "../../../types/value";
import type { StateCell, StateLine, StateStore } from "../../state/store";
import { pickColumns, RowMap } from "../../state/row-map";
import { TimeQueue } from "../../state/time-queue";
import { fieldsAt } from "../rows";

export interface HeldRowsOptions<T> {
  readonly fields: readonly RowField[];
  readonly keyColumns: readonly number[];
  rowOf(item: T): Row;
}

/** A queue of rows that wait for time to reach them, which shows in the operator's state by key. */
export function holdRows<T>(state: StateStore, options: HeldRowsOptions<T>): StateCell<TimeQueue<T>> {
  const { fields, keyColumns, rowOf } = options;
  const held = state.cell(new TimeQueue<T>());
  state.report({
    name: "waiting rows",
    keyFields: fieldsAt(fields, keyColumns),
    size: () => held.value.size,
    lines(): Iterable<StateLine> {
      const lines = new RowMap<{ key: Row; rows: number }>(keyColumns.length);
      for (const item of held.value.items()) {
        const row = rowOf(item);
        const line = lines.get(row, keyColumns);
        if (line) line.rows++;
        else lines.set(row, keyColumns, { key: pickColumns(row, keyColumns), rows: 1 });
      }
      return lines.values();
    },
  });
  return held;
}

/** Takes all the items of the earliest time, in order of arrival. The queue must not be empty. */
export function popEarliest<T>(queue: TimeQueue<T>): T[] {
  const time = queue.earliest;
  const items = [queue.pop()];
  while (queue.hasDue(time)) items.push(queue.pop());
  return items;
}
