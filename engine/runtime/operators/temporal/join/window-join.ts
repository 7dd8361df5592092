import type { WindowJoinNode } from "../../../../planner/temporal/nodes";
import { INSERT, type Row, type RowKind } from "../../../../types/value";
import type { Operator, OperatorContext } from "../../../operator";
import { attachedWindows } from "../window/attached-windows";
import { WindowClock } from "../window/window-clock";
import { Joiner } from "./joiner";

type Sides = readonly [left: Row[], right: Row[]];

/** Holds both inputs by window and key, and joins a window once it has ended. */
export function windowJoin(node: WindowJoinNode, context: OperatorContext): Operator {
  const { windowing, type } = node;
  const joiner = new Joiner(node, context);
  const [keepsLeft, keepsRight] = joiner.keepsUnmatched;

  function filterLeft([lefts, rights]: Sides): void {
    for (const left of lefts) {
      if (rights.some((right) => joiner.matches(left, right)) === (type === "semi")) context.emit(INSERT, left);
    }
  }

  function pair([lefts, rights]: Sides): void {
    const rightMatched = keepsRight ? new Uint8Array(rights.length) : undefined;
    for (const left of lefts) {
      let matched = false;
      for (let i = 0; i < rights.length; i++) {
        if (!joiner.matches(left, rights[i])) continue;
        matched = true;
        if (rightMatched) rightMatched[i] = 1;
        joiner.send(left, rights[i]);
      }
      if (!matched && keepsLeft) joiner.send(left, undefined);
    }
    rightMatched?.forEach((matched, i) => matched || joiner.send(undefined, rights[i]));
  }

  const join = type === "semi" || type === "anti" ? filterLeft : pair;
  const inputs = [node.leftKeys, node.rightKeys].map((keyColumns, side) => ({
    fields: node.inputs[side].fields,
    keyColumns,
    window: node.attached[side],
    take: (sides: Sides, _kind: RowKind, row: Row) => void sides[side].push(row),
  }));
  return attachedWindows<Sides>(
    {
      windowing,
      inputs,
      create: () => [[], []],
      copy: ([lefts, rights]) => [lefts.slice(), rights.slice()],
      fire: (_key, _window, sides) => join(sides),
      rows: ([lefts, rights]) => lefts.length + rights.length,
    },
    new WindowClock(context, windowing),
    context,
  );
}
