import { SortedList } from "../../../../types/sorted-list";
import type { TimeRange } from "../../../operator";

export interface Session<T> {
  start: number;
  end: number;
  readonly value: T;
  /** The ticket of its timer. */
  timer: number;
  /** What the trace knows it by. */
  traced: number;
}

/** The open sessions of one key, in order. Most keys have just one, which needs no list around it. */
export type KeySessions<T> = Session<T> | SortedList<Session<T>>;

const byEnd = (a: TimeRange, b: TimeRange): number => a.end - b.end;

export function countOf<T>(sessions: KeySessions<T>): number {
  return sessions instanceof SortedList ? sessions.size : 1;
}

export function sessionAt<T>(sessions: KeySessions<T>, index: number): Session<T> {
  return sessions instanceof SortedList ? sessions.at(index) : sessions;
}

export function allOf<T>(sessions: KeySessions<T>): Session<T>[] {
  return sessions instanceof SortedList ? sessions.toArray() : [sessions];
}

/** How many end before `time`. */
export function countBefore<T>(sessions: KeySessions<T>, time: number): number {
  if (sessions instanceof SortedList) return sessions.countBefore({ start: time, end: time } as Session<T>);
  return sessions.end < time ? 1 : 0;
}

export function withSession<T>(sessions: KeySessions<T>, added: Session<T>): KeySessions<T> {
  const list = sessions instanceof SortedList ? sessions : new SortedList<Session<T>>(byEnd);
  if (!(sessions instanceof SortedList)) list.add(sessions);
  list.add(added);
  return list;
}

/** There must be another. */
export function withoutSession<T>(sessions: KeySessions<T>, index: number): KeySessions<T> {
  const list = sessions as SortedList<Session<T>>;
  list.removeAt(index);
  return list.size === 1 ? list.at(0) : list;
}

export function sessionsCopier<T>(copyValue: (value: T) => T): (sessions: KeySessions<T>) => KeySessions<T> {
  const copy = ({ start, end, value, timer, traced }: Session<T>): Session<T> => ({
    start,
    end,
    value: copyValue(value),
    timer,
    traced,
  });
  return (sessions) => (sessions instanceof SortedList ? sessions.copy(copy) : copy(sessions));
}
