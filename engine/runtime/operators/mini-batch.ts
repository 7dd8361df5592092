import type { Field } from "../../planner/field";
import type { MiniBatch } from "../../planner/terms";
import type { Row, RowKind } from "../../types/value";
import type { Operator, OperatorContext } from "../operator";
import { fieldsAt } from "./rows";

/** The changes of one key in one mini-batch, in order of arrival. There is at least one. */
export interface Changes {
  readonly kinds: RowKind[];
  readonly rows: Row[];
}

interface BatchedNode {
  readonly inputs: readonly { readonly fields: readonly Field[] }[];
  readonly fields: readonly Field[];
  readonly keys: readonly number[];
}

/**
 * Holds changes back and hands them over key by key: when `size` have gathered, when the clock reaches the next
 * multiple of `latency`, and at the end of input.
 */
export function miniBatched(
  node: BatchedNode,
  { size, latency }: MiniBatch,
  context: OperatorContext,
  apply: (changes: Changes) => void,
): Operator {
  const { keys } = node;
  const pending = context.state.keyed<Changes>("mini-batch", {
    keyFields: fieldsAt(node.inputs[0].fields, keys),
    rows: (changes) => changes.rows.length,
  });
  const count = context.state.cell(0);
  const keepsRowTime = node.fields.some(isRowTime);
  const timeColumn = keepsRowTime ? node.inputs[0].fields.findIndex(isRowTime) : -1;
  const earliest = context.state.cell(Infinity);

  function flush(): void {
    if (count.value === 0) return;
    count.value = 0;
    earliest.value = Infinity;
    for (const entry of pending.entries()) {
      pending.remove(entry);
      apply(entry.value);
    }
  }

  function onRow(kind: RowKind, row: Row): void {
    const changes = pending.find(row, keys)?.value;
    if (changes === undefined) {
      pending.add(row, keys, { kinds: [kind], rows: [row] });
    } else {
      changes.kinds.push(kind);
      changes.rows.push(row);
    }
    if (timeColumn >= 0) earliest.value = Math.min(earliest.value, row[timeColumn] as number);
    if (++count.value >= size) flush();
    else if (count.value === 1) context.wakeAt((Math.floor(context.environment.now() / latency) + 1) * latency);
  }

  // A row that keeps its row time must not be overtaken by a watermark.
  function onWatermark(watermark: number): void {
    if (watermark >= earliest.value) flush();
  }

  return { inputs: [onRow], onClock: flush, onWatermark, finish: flush };
}

function isRowTime(field: Field): boolean {
  return field.time === "rowtime";
}
