import { rowsIn, type Accumulator } from "../../../../codegen/accumulators";
import type { WindowAggregateNode } from "../../../../planner/temporal/nodes";
import type { AlignedWindow, Firing } from "../../../../planner/temporal/terms";
import { sameValue } from "../../../../types/identity";
import { DELETE, INSERT, type Row, type RowKind } from "../../../../types/value";
import type { Operator, OperatorContext, TimeRange } from "../../../operator";
import type { Entry } from "../../../state/entry";
import { TimeQueue } from "../../../state/time-queue";
import { updateSender } from "../../updates";
import { Aggregator } from "./aggregator";
import { assignerOf, windowsAt } from "./assigner";
import { Groups, reportGroups, type GroupedRange } from "./groups";
import { WindowClock } from "./window-clock";

interface Result {
  readonly aggregation: Accumulator;
  sent: Row | undefined;
  /** Timed results fall at whole delays after this clock time: that of the first early row, or the first late one. */
  beat: number | undefined;
  /** The clock time of the next timed result, while one is owed. */
  owedAt: number | undefined;
}

interface OpenWindow extends GroupedRange<Result> {
  readonly due: number;
  ended: boolean;
}

/** Aggregates group windows that also give results before their end, or after it, and so update them. */
export function firingAggregate(
  node: WindowAggregateNode,
  spec: AlignedWindow,
  firing: Firing,
  context: OperatorContext,
): Operator {
  const { timeColumn } = node;
  const { trace, emit, environment, state } = context;
  const clock = new WindowClock(context, node.windowing);
  const update = updateSender(node.changelog, emit);
  const assigner = assignerOf(spec);
  const aggregator = new Aggregator(node, context, clock);
  const { keyColumns, keyFields } = aggregator;
  const rowsOf = aggregator.rows;
  const rows = rowsOf && (({ aggregation }: Result): number => rowsOf(aggregation));
  const byEnd = state.cell(new Map<number, OpenWindow>());
  // A window is in this queue first for its end, then for the end of its allowed lateness.
  const deadlines = state.cell(new TimeQueue<OpenWindow>());
  const owed = state.cell(new TimeQueue<{ window: OpenWindow; group: Entry<Result> }>());
  reportGroups(state, { name: "windows", keyFields, ranges: () => byEnd.value.values() });

  function handle(kind: RowKind, row: Row): void {
    const bounds = windowsAt(assigner, clock.wallTimeOf(row, timeColumn));
    let taken = false;
    for (let i = bounds.length - 1; i >= 0; i--) {
      const window = byEnd.value.get(bounds[i].end) ?? open(bounds[i]);
      if (window !== undefined) take(window, kind, row);
      taken ||= window !== undefined;
    }
    if (taken || bounds.length === 0) return;
    context.dropLate(bounds.map((window) => clock.rangeOf(window)));
  }

  function open({ start, end }: TimeRange): OpenWindow | undefined {
    const due = clock.dueAt(end);
    if (clock.isLate(due + firing.allowedLateness)) return undefined;
    const window = {
      start,
      end,
      due,
      ended: clock.isLate(due),
      groups: new Groups<Result>(keyColumns.length, { copy, rows }),
    };
    byEnd.value.set(end, window);
    deadlines.value.push(window.ended ? due + firing.allowedLateness : due, window);
    clock.expect(due);
    return window;
  }

  function take(window: OpenWindow, kind: RowKind, row: Row): void {
    const known = window.groups.find(row, keyColumns);
    const group = known ?? window.groups.add(row, keyColumns, emptyResult());
    aggregator.update(group.value.aggregation, kind, row);
    trace?.assign(group.key, [clock.rangeOf(window)]);
    const delay = window.ended ? firing.lateDelay : firing.earlyDelay;
    if (delay === 0 || (window.ended && known === undefined)) send(window, group);
    else if (delay !== undefined) sendAfter(delay, window, group);
  }

  function copy(result: Result): Result {
    return { ...result, aggregation: aggregator.copy(result.aggregation) };
  }

  function emptyResult(): Result {
    return { aggregation: aggregator.create(), sent: undefined, beat: undefined, owedAt: undefined };
  }

  function sendAfter(delay: number, window: OpenWindow, group: Entry<Result>): void {
    const result = group.value;
    if (result.owedAt !== undefined) return;
    const now = environment.now();
    result.beat ??= now;
    result.owedAt = now + delay - ((now - result.beat) % delay);
    owed.value.push(result.owedAt, { window, group });
    context.wakeAt(result.owedAt);
  }

  function send(window: OpenWindow, { key, value: result }: Entry<Result>): void {
    const { sent, aggregation } = result;
    const row = rowsIn(aggregation) > 0 ? aggregator.resultOf(key, window, aggregation) : undefined;
    result.owedAt = undefined;
    if (row === undefined ? sent === undefined : sent !== undefined && sameValues(sent, row)) return;
    result.sent = row;
    trace?.fire(key, clock.rangeOf(window));
    if (sent !== undefined && row !== undefined) update(sent, row);
    else if (sent !== undefined) emit(DELETE, sent);
    else if (row !== undefined) emit(INSERT, row);
  }

  /** The keys are left out, since the window's processing time is among them. */
  function sameValues(a: Row, b: Row): boolean {
    return a.every((value, i) => i < node.keys.length || sameValue(value, b[i]));
  }

  function advance(progress: number): void {
    while (deadlines.value.hasDue(progress)) {
      const window = deadlines.value.pop();
      if (window.ended) close(window);
      else end(window);
    }
  }

  function end(window: OpenWindow): void {
    window.ended = true;
    for (const group of window.groups.list) {
      send(window, group);
      group.value.beat = undefined;
    }
    deadlines.value.push(window.due + firing.allowedLateness, window);
  }

  function close(window: OpenWindow): void {
    byEnd.value.delete(window.end);
    for (const { key, value } of window.groups.list) {
      value.owedAt = undefined;
      trace?.close(key, clock.rangeOf(window));
    }
  }

  function firstRelease(): number {
    let due = Infinity;
    for (const window of byEnd.value.values()) if (!window.ended) due = Math.min(due, window.due);
    return due;
  }

  const inputs = [{ handle, timeColumn, keyColumns }];
  const earliest = (): number => deadlines.value.earliest;
  const operator = clock.operator({ kind: "window", inputs, earliest, advance, firstRelease });
  return {
    ...operator,
    onClock(now) {
      while (owed.value.hasDue(now)) {
        const time = owed.value.earliest;
        const { window, group } = owed.value.pop();
        if (group.value.owedAt === time) send(window, group);
      }
      context.wakeAt(owed.value.earliest);
      operator.onClock?.(now);
    },
  };
}
