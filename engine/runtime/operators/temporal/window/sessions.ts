import { SortedList } from "../../../../types/sorted-list";
import type { RowField } from "../../../../types/logical-type";
import type { Row, RowKind } from "../../../../types/value";
import type { Operator, OperatorContext, TimeRange } from "../../../operator";
import type { KeyedEntry } from "../../../state/keyed-state";
import { TimeQueue } from "../../../state/time-queue";
import { describeWindow, type WindowClock } from "./window-clock";

/** What to do with the rows of one session. */
export interface SessionParts<T> {
  readonly gap: number;
  readonly timeColumn: number | undefined;
  readonly keyColumns: readonly number[];
  readonly keyFields: readonly RowField[];
  create(): T;
  take(value: T, kind: RowKind, row: Row): void;
  merge(into: T, later: T): void;
  fire(key: Row, window: TimeRange, value: T): void;
  /** Rows or accumulators held in a value. */
  rows(value: T): number;
}

interface Session<T> {
  start: number;
  end: number;
  readonly value: T;
  readonly owner: KeyedEntry<SortedList<Session<T>>>;
  /** Set once it has become part of an earlier session. */
  merged: boolean;
}

const byEnd = (a: TimeRange, b: TimeRange): number => a.end - b.end;

/** Gathers the rows of each key into sessions, which merge when a row bridges them and fire a gap after their last. */
export function sessionWindows<T>(parts: SessionParts<T>, clock: WindowClock, context: OperatorContext): Operator {
  const { gap, timeColumn, keyColumns, keyFields } = parts;
  const { trace } = context;
  const keys = context.state.keyed<SortedList<Session<T>>>("sessions", {
    keyFields,
    rows: (sessions) => sessions.toArray().reduce((total, session) => total + parts.rows(session.value), 0),
    detail: (sessions) => sessions.toArray().map(describeWindow).join(", "),
  });
  // One timer for each session. It is not moved when the session grows, but set again when it goes off too early.
  const timers = context.state.cell(new TimeQueue<Session<T>>());
  const probe = { start: 0, end: 0 } as Session<T>;

  function handle(kind: RowKind, row: Row): void {
    const time = clock.wallTimeOf(row, timeColumn);
    const sessions = keys.find(row, keyColumns)?.value;
    const session = (sessions && extend(sessions, time)) ?? open(row, time);
    if (session === undefined) return;
    parts.take(session.value, kind, row);
    trace?.assign(session.owner.key, clock.rangeOf(session));
  }

  /** The session that a row at `time` touches, grown to hold it and merged with the next if it touches that too. */
  function extend(sessions: SortedList<Session<T>>, time: number): Session<T> | undefined {
    probe.end = time;
    const index = sessions.countBefore(probe);
    if (index === sessions.size || sessions.at(index).start > time + gap) return undefined;
    const session = sessions.at(index);
    const before = trace && [clock.rangeOf(session)];
    session.start = Math.min(session.start, time);
    session.end = Math.max(session.end, time + gap);
    if (index + 1 < sessions.size && sessions.at(index + 1).start <= session.end) {
      const next = sessions.removeAt(index + 1);
      before?.push(clock.rangeOf(next));
      parts.merge(session.value, next.value);
      session.end = next.end;
      next.merged = true;
    }
    if (before) trace.merge(session.owner.key, before, clock.rangeOf(session));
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
    const session = { start, end, value: parts.create(), owner, merged: false };
    owner.value.add(session);
    timers.value.push(due, session);
    clock.expect(due);
    return session;
  }

  function firstDue(): number {
    let end = Infinity;
    for (const { value } of keys.entries()) end = Math.min(end, value.at(0).end);
    return end === Infinity ? end : clock.dueAt(end);
  }

  function advance(progress: number): void {
    while (timers.value.hasDue(progress)) {
      const time = timers.value.earliest;
      const session = timers.value.pop();
      if (session.merged) continue;
      const due = clock.dueAt(session.end);
      if (due > time) timers.value.push(due, session);
      else close(session);
    }
  }

  function close(session: Session<T>): void {
    const { owner } = session;
    owner.value.remove(session);
    if (owner.value.size === 0) keys.remove(owner);
    trace?.fire(owner.key, clock.rangeOf(session));
    parts.fire(owner.key, session, session.value);
    trace?.close(owner.key, clock.rangeOf(session));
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
