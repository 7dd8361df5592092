import { SortedList } from "../../../../types/sorted-list";
import type { RowField } from "../../../../types/logical-type";
import type { Row, RowKind } from "../../../../types/value";
import type { Operator, OperatorContext, TimeRange } from "../../../operator";
import type { Entry } from "../../../state/entry";
import type { ValueTraits } from "../../../state/saved-entries";
import { TimeQueue } from "../../../state/time-queue";
import { describeWindow, type WindowClock } from "./window-clock";

/** What to do with the rows of one session. */
export interface SessionParts<T> extends ValueTraits<T> {
  readonly gap: number;
  readonly timeColumn: number | undefined;
  readonly keyColumns: readonly number[];
  readonly keyFields: readonly RowField[];
  create(): T;
  take(value: T, kind: RowKind, row: Row): void;
  merge(into: T, later: T): void;
  /** It must not change the value, which a snapshot may share. */
  fire(key: Row, window: TimeRange, value: T): void;
}

interface Session<T> {
  start: number;
  end: number;
  readonly value: T;
  /** The ticket of its timer. */
  timer: number;
  /** What the trace knows it by. */
  traced: number;
}

type Owner<T> = Entry<SortedList<Session<T>>>;

const byEnd = (a: TimeRange, b: TimeRange): number => a.end - b.end;

/** Gathers the rows of each key into sessions, which merge when a row bridges them and fire a gap after their last. */
export function sessionWindows<T>(parts: SessionParts<T>, clock: WindowClock, context: OperatorContext): Operator {
  const { gap, timeColumn, keyColumns, keyFields, rows } = parts;
  const { trace } = context;
  const keys = context.state.keyed<SortedList<Session<T>>>("sessions", {
    keyFields,
    rows: (sessions) =>
      rows ? sessions.toArray().reduce((total, { value }) => total + rows(value), 0) : sessions.size,
    detail: (sessions) => sessions.toArray().map(describeWindow).join(", "),
    copy: (sessions) =>
      sessions.copy(({ start, end, value, timer, traced }) => ({
        start,
        end,
        value: parts.copy(value),
        timer,
        traced,
      })),
  });
  // One timer for each session. It is not moved when the session grows, but set again when it goes off too early.
  const timers = context.state.cell(new TimeQueue<Owner<T>>());
  const probe = { start: 0, end: 0 } as Session<T>;

  function handle(kind: RowKind, row: Row): void {
    const time = clock.wallTimeOf(row, timeColumn);
    const owner = keys.find(row, keyColumns);
    const session = (owner && extend(owner, time)) ?? open(row, time);
    if (session === undefined) return;
    parts.take(session.value, kind, row);
    trace?.extendSession(session.traced, clock.zoned ? clock.rangeOf(session) : session);
  }

  /** The session that a row at `time` touches, grown to hold it and merged with the next if it touches that too. */
  function extend({ key, value: sessions }: Owner<T>, time: number): Session<T> | undefined {
    probe.end = time;
    const index = sessions.countBefore(probe);
    if (index === sessions.size) return undefined;
    const session = sessions.at(index);
    if (session.start > time + gap) return undefined;
    session.start = Math.min(session.start, time);
    session.end = Math.max(session.end, time + gap);
    if (index + 1 < sessions.size && sessions.at(index + 1).start <= session.end) {
      const next = sessions.removeAt(index + 1);
      parts.merge(session.value, next.value);
      session.end = next.end;
      if (trace) session.traced = trace.openSession(key, clock.rangeOf(session), [session.traced, next.traced]);
    }
    return session;
  }

  function open(row: Row, start: number): Session<T> | undefined {
    const end = start + gap;
    const due = clock.dueAt(end);
    if (clock.isLate(due)) {
      context.dropLate([clock.rangeOf({ start, end })]);
      return undefined;
    }
    const owner = keys.find(row, keyColumns) ?? keys.add(row, keyColumns, new SortedList<Session<T>>(byEnd));
    const traced = trace?.openSession(owner.key, clock.rangeOf({ start, end }), []) ?? 0;
    const session = { start, end, value: parts.create(), timer: timers.value.push(due, owner), traced };
    owner.value.add(session);
    clock.expect(due);
    return session;
  }

  function firstDue(): number {
    let end = Infinity;
    for (const { peek } of keys.entries()) end = Math.min(end, peek.at(0).end);
    return end === Infinity ? end : clock.dueAt(end);
  }

  function advance(progress: number): void {
    while (timers.value.hasDue(progress)) {
      const { earliest: time, earliestTicket: timer } = timers.value;
      const owner = timers.value.pop();
      const index = indexOf(owner.peek, timer, time);
      if (index < 0) continue;
      const due = clock.dueAt(owner.peek.at(index).end);
      if (due > time) owner.value.at(index).timer = timers.value.push(due, owner);
      else close(owner, index);
    }
  }

  /** -1 if it has become part of an earlier session. Those due before `time` are gone, so it is near the front. */
  function indexOf(sessions: SortedList<Session<T>>, timer: number, time: number): number {
    for (let i = 0; i < sessions.size; i++) {
      const session = sessions.at(i);
      if (session.timer === timer) return i;
      if (clock.dueAt(session.end) > time) break;
    }
    return -1;
  }

  function close(owner: Owner<T>, index: number): void {
    const session = owner.peek.at(index);
    if (owner.peek.size === 1) keys.remove(owner);
    else owner.value.removeAt(index);
    const range = clock.rangeOf(session);
    trace?.fire(owner.key, range);
    parts.fire(owner.key, session, session.value);
    trace?.close(owner.key, range);
  }

  const inputs = [{ handle, timeColumn, keyColumns }];
  return clock.operator({
    kind: "window",
    inputs,
    earliest: () => timers.value.earliest,
    advance,
    firstRelease: firstDue,
  });
}
