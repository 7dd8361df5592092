import type { Field } from "../../../../planner/field";
import type { WindowColumns, Windowing } from "../../../../planner/temporal/terms";
import type { Row, RowKind } from "../../../../types/value";
import type { Operator, OperatorContext, TimeRange } from "../../../operator";
import type { ValueTraits } from "../../../state/saved-entries";
import { TimeQueue } from "../../../state/time-queue";
import { fieldsAt } from "../../rows";
import { eventTime } from "../time-domain";
import { Groups, reportGroups, type GroupedRange } from "./groups";
import type { WindowClock } from "./window-clock";

export interface AttachedInput<T> {
  readonly fields: readonly Field[];
  readonly keyColumns: readonly number[];
  readonly window: WindowColumns;
  take(value: T, kind: RowKind, row: Row): void;
}

/** What to do with the rows of one key in one window. */
export interface AttachedWindows<T> extends ValueTraits<T> {
  readonly windowing: Windowing;
  readonly inputs: readonly AttachedInput<T>[];
  create(): T;
  fire(key: Row, window: TimeRange, value: T): void;
}

interface OpenWindow<T> extends GroupedRange<T> {
  /** Itself, as the trace takes it. */
  readonly traced: readonly [TimeRange];
}

/** Gathers rows that already carry a window by that window and their key, until time passes the window's end. */
export function attachedWindows<T>(parts: AttachedWindows<T>, clock: WindowClock, context: OperatorContext): Operator {
  const { trace, windowed } = context;
  const { fields, keyColumns } = parts.inputs[0];
  const width = keyColumns.length;
  // Sessions that end together need not start together, so their start is one more key.
  const keyedByStart = parts.windowing.spec.kind === "session";
  const byEnd = context.state.cell(new Map<number, OpenWindow<T>>());
  const queue = context.state.cell(new TimeQueue<OpenWindow<T>>());
  const keyFields = fieldsAt(fields, keyColumns);
  reportGroups(context.state, { name: "windows", keyFields, ranges: () => byEnd.value.values() });

  function open(window: TimeRange): OpenWindow<T> | undefined {
    const due = clock.dueAt(window.end);
    if (clock.isLate(due)) {
      context.dropLate([clock.rangeOf(window)]);
      return undefined;
    }
    const groups = new Groups<T>(keyedByStart ? width + 1 : width, parts);
    const opened = { start: window.start, end: window.end, groups, traced: [clock.rangeOf(window)] as const };
    byEnd.value.set(window.end, opened);
    queue.value.push(due, opened);
    clock.expect(due);
    return opened;
  }

  function advance(progress: number): void {
    while (queue.value.hasDue(progress)) {
      const closed = queue.value.pop();
      byEnd.value.delete(closed.end);
      for (const group of closed.groups.list) {
        const key = keyedByStart ? group.key.slice(0, width) : group.key;
        const window = keyedByStart ? { start: group.key[width] as number, end: closed.end } : closed;
        const range = keyedByStart ? clock.rangeOf(window) : closed.traced[0];
        trace?.fire(key, range);
        parts.fire(key, window, group.value);
        trace?.close(key, range);
      }
    }
  }

  const inputs = parts.inputs.map(({ keyColumns, window, take }) => {
    const columns = keyedByStart ? [...keyColumns, window.start] : keyColumns;
    const windowOf = (row: Row): TimeRange => ({
      start: eventTime(row, window.start),
      end: eventTime(row, window.end),
    });
    function handle(kind: RowKind, row: Row): void {
      const opened = byEnd.value.get(row[window.end] as number) ?? open(windowOf(row));
      if (opened === undefined) return;
      const { groups } = opened;
      const group = groups.find(row, columns) ?? groups.add(row, columns, parts.create());
      take(group.value, kind, row);
      if (keyedByStart) trace?.assign(group.key.slice(0, width), [clock.rangeOf(windowOf(row))]);
      else trace?.assign(group.key, opened.traced);
    }
    // The result of an earlier window has no time but its window_time.
    const ownTime = (row: Row): number =>
      Number.isNaN(windowed.time) ? clock.dueAt(eventTime(row, window.end)) : windowed.time;
    return { handle, keyColumns, ownTime, timeColumn: clock.processingTime ? undefined : window.end };
  });
  return clock.operator({ kind: "window", inputs, earliest: () => queue.value.earliest, advance });
}
