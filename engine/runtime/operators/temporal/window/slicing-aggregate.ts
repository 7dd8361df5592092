import type { Accumulator } from "../../../../codegen/accumulators";
import { SortedList } from "../../../../types/sorted-list";
import type { WindowAggregateNode } from "../../../../planner/temporal/nodes";
import type { AlignedWindow } from "../../../../planner/temporal/terms";
import type { Row, RowKind } from "../../../../types/value";
import type { Operator, OperatorContext, TimeRange } from "../../../operator";
import { firstColumns } from "../../../state/row-map";
import { Aggregator } from "./aggregator";
import { assignerOf, windowsAt } from "./assigner";
import { Groups, reportGroups } from "./groups";
import { WindowClock } from "./window-clock";

interface Slice {
  start: number;
  end: number;
  readonly groups: Groups<Accumulator>;
  /** For the trace: the windows that hold it and have yet to fire. */
  windows: readonly TimeRange[] | undefined;
}

interface Slices {
  /** A slice is here exactly as long as a window that holds it has yet to fire, so a row that finds one is not late. */
  readonly open: SortedList<Slice>;
  /** The slice that took the last row. */
  recent: Slice | undefined;
  /** The end of the next window to fire, and the progress at which it does. */
  nextEnd: number;
  nextDue: number;
}

/**
 * Aggregates tumbling, hopping and cumulating windows. A row goes into one slice however many windows hold it, and a
 * window's result is merged from its slices.
 */
export function slicingAggregate(node: WindowAggregateNode, spec: AlignedWindow, context: OperatorContext): Operator {
  const { timeColumn } = node;
  const { trace } = context;
  const clock = new WindowClock(context, node.windowing);
  const assigner = assignerOf(spec);
  const aggregator = new Aggregator(node, context, clock);
  const { keyColumns, keyFields } = aggregator;
  const ownColumns = firstColumns(keyColumns.length);
  const open = new SortedList<Slice>((a, b) => a.end - b.end);
  const state = context.state.cell<Slices>({ open, recent: undefined, nextEnd: Infinity, nextDue: Infinity });
  reportGroups(context.state, { name: "slices", keyFields, ranges: () => state.value.open.toArray() });
  const newGroups = (): Groups<Accumulator> => new Groups(keyColumns.length, aggregator);
  const probe: Slice = { start: 0, end: 0, groups: newGroups(), windows: undefined };

  function handle(kind: RowKind, row: Row): void {
    const time = clock.wallTimeOf(row, timeColumn);
    const { recent } = state.value;
    const slice = recent !== undefined && recent.start <= time && time < recent.end ? recent : sliceAt(time);
    if (slice === undefined) return;
    const group = slice.groups.find(row, keyColumns) ?? slice.groups.add(row, keyColumns, aggregator.create());
    aggregator.update(group.value, kind, row);
    trace?.assign(group.key, (slice.windows ??= openWindowsAt(time)));
  }

  function openWindowsAt(time: number): TimeRange[] {
    return windowsAt(assigner, time)
      .map((window) => clock.rangeOf(window))
      .filter(({ end }) => !clock.isLate(end - 1));
  }

  function sliceAt(time: number): Slice | undefined {
    const slices = state.value;
    probe.end = time;
    const index = slices.open.countThrough(probe);
    const found = index < slices.open.size ? slices.open.at(index) : undefined;
    return (slices.recent = found !== undefined && found.start <= time ? found : openSlice(time));
  }

  function openSlice(time: number): Slice | undefined {
    const lastEnd = assigner.lastEnd(time);
    let end = assigner.firstEnd(time);
    if (end > lastEnd) return undefined;
    if (clock.isLate(clock.dueAt(lastEnd))) {
      context.dropLate(windowsAt(assigner, time).map((window) => clock.rangeOf(window)));
      return undefined;
    }
    while (clock.isLate(clock.dueAt(end))) end += assigner.stride;
    if (end < state.value.nextEnd) fireNextAt(end);
    const { start, end: sliceEnd } = assigner.sliceOf(time);
    const slice = { start, end: sliceEnd, groups: newGroups(), windows: undefined };
    state.value.open.add(slice);
    return slice;
  }

  function fireNextAt(end: number): void {
    state.value.nextEnd = end;
    state.value.nextDue = end === Infinity ? end : clock.dueAt(end);
    clock.expect(state.value.nextDue);
  }

  function advance(progress: number): void {
    const slices = state.value;
    while (slices.nextDue <= progress && slices.open.size > 0) {
      const end = slices.nextEnd;
      const window = { start: assigner.startOf(end), end };
      send(window, spec.kind === "cumulate" ? foldIntoFirstSlice(window) : mergeSlices(window));
      while (slices.open.size > 0 && assigner.lastEnd(slices.open.at(0).start) <= end) slices.open.removeAt(0);
      slices.recent = undefined;
      for (let i = 0; trace && i < slices.open.size && slices.open.at(i).start < end; i++)
        slices.open.at(i).windows = undefined;
      if (slices.open.size === 0) fireNextAt(Infinity);
      else fireNextAt(Math.max(end + assigner.stride, assigner.firstEnd(slices.open.at(0).start)));
    }
  }

  function mergeSlices(window: TimeRange): Groups<Accumulator> {
    const { open } = state.value;
    probe.end = window.end;
    const count = open.countThrough(probe);
    if (count === 1) return open.at(0).groups;
    const merged = newGroups();
    // LISTAGG and ARRAY_AGG show the order: Flink's table function starts at the newest slice, its GROUP BY at the oldest.
    for (let i = 0; i < count; i++) mergeGroups(merged, open.at(node.groupWindow ? i : count - 1 - i).groups);
    return merged;
  }

  /** Each cumulating window holds the one before it, so its slices are never needed apart again. */
  function foldIntoFirstSlice(window: TimeRange): Groups<Accumulator> {
    const { open } = state.value;
    const first = open.at(0);
    while (open.size > 1 && open.at(1).end <= window.end) mergeGroups(first.groups, open.removeAt(1).groups);
    first.start = window.start;
    first.end = window.end;
    return first.groups;
  }

  function mergeGroups(into: Groups<Accumulator>, from: Groups<Accumulator>): void {
    for (const { key, peek } of from.list) {
      aggregator.merge((into.find(key, ownColumns) ?? into.add(key, ownColumns, aggregator.create())).value, peek);
    }
  }

  function send(window: TimeRange, groups: Groups<Accumulator>): void {
    const range = clock.rangeOf(window);
    for (const { key, peek } of groups.list) {
      trace?.fire(key, range);
      aggregator.send(key, window, peek);
      trace?.close(key, range);
    }
  }

  const inputs = [{ handle, timeColumn, keyColumns }];
  return clock.operator({ kind: "window", inputs, earliest: () => state.value.nextDue, advance });
}
