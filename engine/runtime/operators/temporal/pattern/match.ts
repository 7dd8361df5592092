import type { MatchNode } from "../../../../planner/temporal/nodes";
import { INSERT, type Row, type RowKind } from "../../../../types/value";
import type { Operator, OperatorContext } from "../../../operator";
import type { Entry } from "../../../state/entry";
import { TimeQueue } from "../../../state/time-queue";
import { fieldsAt, rowComparator } from "../../rows";
import { popEarliest } from "../held-rows";
import { TimeDomain } from "../time-domain";
import { Matcher, Search } from "./matcher";

interface Partition {
  readonly waiting: TimeQueue<Row>;
  readonly search: Search;
  /** The timers that point to this partition. It is kept while there are any, or while it holds rows. */
  timers: number;
  /** The latest time for which a timer has been set to end a run. */
  deadline: number;
}

/** MATCH_RECOGNIZE: puts the rows of each partition in order of time, and sends the measures of each match. */
export function match(node: MatchNode, context: OperatorContext): Operator {
  const { timeColumn, pattern } = node;
  const { partitionBy: keyColumns, orderBy, within } = pattern;
  const { fields } = node.inputs[0];
  const domain = new TimeDomain(context, timeColumn === undefined);
  const breakTie = orderBy.length > 1 ? rowComparator(orderBy.slice(1), fields) : undefined;
  const matcher = new Matcher(pattern, context.environment);
  const partitions = context.state.keyed<Partition>("partial matches", {
    keyFields: fieldsAt(fields, keyColumns),
    rows: ({ waiting, search }) => waiting.size + search.rows.size,
    detail: ({ waiting, search }) => `${search.partial.length} under way, ${waiting.size} rows waiting`,
  });
  const timers = context.state.cell(new TimeQueue<Entry<Partition>>());

  function handle(_kind: RowKind, row: Row): void {
    const time = domain.timeOf(row, timeColumn);
    if (domain.isLate(time)) return context.dropLate();
    const entry =
      partitions.find(row, keyColumns) ??
      partitions.add(row, keyColumns, {
        waiting: new TimeQueue(),
        search: new Search(),
        timers: 0,
        deadline: -Infinity,
      });
    if (domain.processingTime && breakTie === undefined) {
      read(entry, [row], time);
      return settle(entry);
    }
    if (time < entry.value.waiting.earliest) setTimer(entry, time);
    entry.value.waiting.push(time, row);
  }

  function setTimer(entry: Entry<Partition>, time: number): void {
    entry.value.timers++;
    timers.value.push(time, entry);
    domain.expect(time);
  }

  function advance(progress: number): void {
    while (timers.value.hasDue(progress)) {
      const entry = timers.value.pop();
      const { waiting, search } = entry.value;
      entry.value.timers--;
      if (waiting.hasDue(progress)) {
        while (waiting.hasDue(progress)) {
          const time = waiting.earliest;
          const rows = popEarliest(waiting);
          read(entry, breakTie ? rows.sort(breakTie) : rows, time);
        }
        if (waiting.size > 0) setTimer(entry, waiting.earliest);
      }
      if (within !== Infinity) {
        matcher.expire(search, progress);
        sendMatches(entry, progress);
      }
      settle(entry);
    }
  }

  function read(entry: Entry<Partition>, rows: readonly Row[], time: number): void {
    const { search } = entry.value;
    matcher.expire(search, time);
    sendMatches(entry, time);
    for (const row of rows) {
      matcher.step(search, row, time);
      sendMatches(entry, time);
      matcher.trim(search);
    }
  }

  function sendMatches({ key, value: { search } }: Entry<Partition>, time: number): void {
    for (let found = matcher.takeMatch(search); found !== undefined; found = matcher.takeMatch(search)) {
      const { startTime: start, endTime: end } = found;
      const measures = matcher.measure(search, found, time === Infinity ? end : time);
      context.trace?.relate({ kind: "match", key, anchor: end, range: { start, end } });
      context.emit(INSERT, key.length === 0 ? measures : key.concat(measures));
    }
  }

  /** Sets a timer for the oldest run to expire, or lets the partition go if nothing is left of it. */
  function settle(entry: Entry<Partition>): void {
    const partition = entry.value;
    const { search } = partition;
    matcher.trim(search);
    const deadline = search.partial.length > 0 ? search.partial[0].startTime + within : Infinity;
    if (deadline !== Infinity && deadline > partition.deadline) setTimer(entry, (partition.deadline = deadline));
    if (partition.timers === 0 && search.rows.size === 0) partitions.remove(entry);
  }

  function firstRelease(): number {
    let time = Infinity;
    for (const { peek } of partitions.entries()) time = Math.min(time, peek.waiting.earliest);
    return time;
  }

  const inputs = [{ handle, timeColumn, keyColumns }];
  const earliest = (): number => timers.value.earliest;
  const operator = domain.orderingOperator({ kind: "pattern", inputs, earliest, advance, firstRelease });
  const bounded = keyColumns.length === 0 && pattern.variables.every(({ max }) => max !== Infinity);
  if (bounded || within !== Infinity) return operator;
  return {
    ...operator,
    unboundedState: "It keeps the rows of every match that is under way. WITHIN puts an end to those.",
  };
}
