import type { DeduplicateNode } from "../../planner/physical/relational";
import { INSERT, isAppendOnly, UPDATE_AFTER, type Row, type RowKind } from "../../types/value";
import type { Operator, OperatorContext } from "../operator";
import { unchanging } from "../state/entry";
import { sameIn } from "../state/row-list";
import { TimeQueue } from "../state/time-queue";
import { miniBatched, type Changes } from "./mini-batch";
import { fieldsAt, stableColumns } from "./rows";
import { growsWithKeys } from "./unbounded";
import { updateSender } from "./updates";

/** Keeps the first or the last row of each key. */
export function deduplicate(node: DeduplicateNode, context: OperatorContext): Operator {
  const keyFields = fieldsAt(node.inputs[0].fields, node.keys);
  const what = node.keep === "first" && isAppendOnly(node.changelog) ? "a mark" : "a row";
  const otherWay = "deduplicate within a window";
  return { ...strategyFor(node, context), unboundedState: growsWithKeys(what, keyFields, node.ttl, otherWay) };
}

function strategyFor(node: DeduplicateNode, context: OperatorContext): Operator {
  if (node.keep === "last") return keepBest(node, context);
  if (node.timeColumn === undefined) return keepFirstToArrive(node, context);
  return isAppendOnly(node.changelog) ? keepEarliest(node, node.timeColumn, context) : keepBest(node, context);
}

function keepFirstToArrive(node: DeduplicateNode, context: OperatorContext): Operator {
  const { keys, ttl, miniBatch } = node;
  const seen = context.state.keyed<true>("keys seen", {
    keyFields: fieldsAt(node.inputs[0].fields, keys),
    ttl,
    copy: unchanging,
  });

  function onRow(_kind: RowKind, row: Row): void {
    if (seen.find(row, keys) !== undefined) return;
    seen.add(row, keys, true);
    context.emit(INSERT, row);
  }

  return miniBatch ? miniBatched(node, miniBatch, context, ({ rows }) => onRow(INSERT, rows[0])) : { inputs: [onRow] };
}

/** Sends the best row so far at once, and updates it when a better one comes. */
function keepBest(node: DeduplicateNode, context: OperatorContext): Operator {
  const { keys, ttl, timeColumn, miniBatch } = node;
  const { fields } = node.inputs[0];
  const kept = context.state.keyed<Row>("rows kept", { keyFields: fieldsAt(fields, keys), ttl, copy: unchanging });
  const replaces = replacementRule(node);
  const sendUpdate = updateSender(node.changelog, context.emit);
  const firstKind = node.firstAsUpdate && !node.changelog.updateBefore ? UPDATE_AFTER : INSERT;

  function onRow(_kind: RowKind, row: Row): void {
    const entry = kept.find(row, keys);
    if (entry === undefined) {
      kept.add(row, keys, row);
      context.emit(firstKind, row);
    } else if (replaces(row, entry.value)) {
      const before = entry.value;
      entry.value = row;
      kept.touch(entry);
      sendUpdate(before, row);
    }
  }

  // By row time even a mini-batch sends every version by default, because a temporal join may need any of them.
  function everyVersion({ rows }: Changes): void {
    for (const row of rows) onRow(INSERT, row);
  }

  function bestOnly({ rows }: Changes): void {
    onRow(
      INSERT,
      rows.reduce((best, row) => (replaces(row, best) ? row : best)),
    );
  }

  if (miniBatch === undefined) return { inputs: [onRow] };
  return miniBatched(node, miniBatch, context, timeColumn === undefined || node.compact ? bestOnly : everyVersion);
}

function replacementRule({ inputs, keep, timeColumn, ttl }: DeduplicateNode): (row: Row, kept: Row) => boolean {
  if (timeColumn === undefined) {
    const columns = stableColumns(inputs[0].fields);
    // With a TTL even an identical row is sent, to keep the state of later operators alive.
    return (row, kept) => ttl > 0 || !sameIn(columns, row, kept);
  }
  return keep === "last"
    ? (row, kept) => (row[timeColumn] as number) >= (kept[timeColumn] as number)
    : (row, kept) => (row[timeColumn] as number) < (kept[timeColumn] as number);
}

/** Holds the earliest row of a key until the watermark shows that no earlier one can come, so it only inserts. */
function keepEarliest(node: DeduplicateNode, timeColumn: number, context: OperatorContext): Operator {
  const { state, environment, emit } = context;
  const { keys, ttl } = node;
  const keyFields = fieldsAt(node.inputs[0].fields, keys);
  const sent = state.keyed<true>("keys seen", { keyFields, ttl, copy: unchanging });
  const waiting = state.keyed<Row>("rows waiting for the watermark", { keyFields, copy: unchanging });
  const timers = state.cell(new TimeQueue<Row>());

  function onRow(_kind: RowKind, row: Row): void {
    const time = row[timeColumn] as number;
    if (time < environment.watermark()) return context.dropLate();
    if (sent.find(row, keys) !== undefined) return;
    const entry = waiting.find(row, keys);
    if (entry === undefined) waiting.add(row, keys, row);
    else if (time < (entry.value[timeColumn] as number)) entry.value = row;
    else return;
    timers.value.push(time, row);
  }

  function onWatermark(watermark: number): void {
    while (timers.value.hasDue(watermark)) {
      // The timer of a row that was replaced comes after that of its replacement, and finds nothing.
      const entry = waiting.find(timers.value.pop(), keys);
      if (entry === undefined || (entry.value[timeColumn] as number) > watermark) continue;
      waiting.remove(entry);
      sent.add(entry.value, keys, true);
      emit(INSERT, entry.value);
    }
  }

  const waitingFor = (): number => (waiting.size === 0 ? Infinity : timers.value.earliest);
  return {
    inputs: [onRow],
    onWatermark,
    timing: { kind: "deduplicate", inputs: [{ timeColumn, keyColumns: keys }], waitingFor },
  };
}
