import type { RowField } from "../../../../types/logical-type";
import type { Row, RowKind } from "../../../../types/value";
import type { Operator, OperatorContext, TimeRange } from "../../../operator";
import type { Entry } from "../../../state/entry";
import type { ValueTraits } from "../../../state/saved-entries";
import { TimeQueue } from "../../../state/time-queue";
import {
  allOf,
  countBefore,
  countOf,
  sessionAt,
  sessionsCopier,
  withoutSession,
  withSession,
  type KeySessions,
  type Session,
} from "./key-sessions";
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

type Owner<T> = Entry<KeySessions<T>>;

/** Gathers the rows of each key into sessions, which merge when a row bridges them and fire a gap after their last. */
export function sessionWindows<T>(parts: SessionParts<T>, clock: WindowClock, context: OperatorContext): Operator {
  const { gap, timeColumn, keyColumns, keyFields, rows } = parts;
  const { trace } = context;
  const keys = context.state.keyed<KeySessions<T>>("sessions", {
    keyFields,
    rows: rows ? (sessions) => allOf(sessions).reduce((total, { value }) => total + rows(value), 0) : countOf,
    detail: (sessions) => allOf(sessions).map(describeWindow).join(", "),
    copy: sessionsCopier(parts.copy),
  });
  // One timer for each session. It is not moved when the session grows, but set again when it goes off too early.
  const timers = context.state.cell(new TimeQueue<Owner<T>>());

  function handle(kind: RowKind, row: Row): void {
    const time = clock.wallTimeOf(row, timeColumn);
    const owner = keys.find(row, keyColumns);
    const session = (owner && extend(owner, time)) ?? open(owner, row, time);
    if (session === undefined) return;
    parts.take(session.value, kind, row);
    trace?.extendSession(session.traced, clock.zoned ? clock.rangeOf(session) : session);
  }

  /** The session that a row at `time` touches, grown to hold it and merged with the next if it touches that too. */
  function extend(owner: Owner<T>, time: number): Session<T> | undefined {
    const sessions = owner.value;
    const index = countBefore(sessions, time);
    const count = countOf(sessions);
    if (index === count) return undefined;
    const session = sessionAt(sessions, index);
    if (session.start > time + gap) return undefined;
    session.start = Math.min(session.start, time);
    session.end = Math.max(session.end, time + gap);
    const next = index + 1 < count ? sessionAt(sessions, index + 1) : undefined;
    if (next === undefined || next.start > session.end) return session;
    owner.value = withoutSession(sessions, index + 1);
    parts.merge(session.value, next.value);
    session.end = next.end;
    if (trace) session.traced = trace.openSession(owner.key, clock.rangeOf(session), [session.traced, next.traced]);
    return session;
  }

  function open(known: Owner<T> | undefined, row: Row, start: number): Session<T> | undefined {
    const end = start + gap;
    const due = clock.dueAt(end);
    if (clock.isLate(due)) {
      context.dropLate([clock.rangeOf({ start, end })]);
      return undefined;
    }
    const session = { start, end, value: parts.create(), timer: 0, traced: 0 };
    if (known !== undefined) known.value = withSession(known.value, session);
    const owner = known ?? keys.add(row, keyColumns, session);
    session.timer = timers.value.push(due, owner);
    if (trace) session.traced = trace.openSession(owner.key, clock.rangeOf(session), []);
    clock.expect(due);
    return session;
  }

  function firstDue(): number {
    let end = Infinity;
    for (const { peek } of keys.entries()) end = Math.min(end, sessionAt(peek, 0).end);
    return end === Infinity ? end : clock.dueAt(end);
  }

  function advance(progress: number): void {
    while (timers.value.hasDue(progress)) {
      const { earliest: time, earliestTicket: timer } = timers.value;
      const owner = timers.value.pop();
      const index = indexOf(owner.peek, timer, time);
      if (index < 0) continue;
      const due = clock.dueAt(sessionAt(owner.peek, index).end);
      if (due > time) sessionAt(owner.value, index).timer = timers.value.push(due, owner);
      else close(owner, index);
    }
  }

  /** -1 if it has become part of an earlier session. Those due before `time` are gone, so it is near the front. */
  function indexOf(sessions: KeySessions<T>, timer: number, time: number): number {
    for (let i = 0; i < countOf(sessions); i++) {
      const session = sessionAt(sessions, i);
      if (session.timer === timer) return i;
      if (clock.dueAt(session.end) > time) break;
    }
    return -1;
  }

  function close(owner: Owner<T>, index: number): void {
    const session = sessionAt(owner.peek, index);
    if (countOf(owner.peek) === 1) keys.remove(owner);
    else owner.value = withoutSession(owner.value, index);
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
