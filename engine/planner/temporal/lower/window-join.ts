import { SqlError } from "../../../sql/error";
import { range } from "../../logical/columns";
import type { Join } from "../../logical/nodes";
import { equiJoin } from "../../lowering/equi-join";
import type { PhysicalNode } from "../../physical/plan";
import type { Lowering } from "../../temporal-hooks";
import { joinParts } from "./join-parts";
import { PINNED, sameWindowing, windowShapeOf } from "./window-shape";

/** A join is one of windows if both inputs have the same windows, and it equates both their bounds. */
export function tryWindowJoin(
  node: Join,
  left: PhysicalNode,
  right: PhysicalNode,
  lowering: Lowering,
): PhysicalNode | undefined {
  const [leftShape, rightShape] = [windowShapeOf(left), windowShapeOf(right)];
  if (leftShape === undefined || rightShape === undefined) return undefined;
  const { span } = node;
  const split = equiJoin(node.condition, left, right, lowering);
  const { leftKeys, rightKeys } = split;
  const pairs = range(leftKeys.length);
  const [start, end] = ["start", "end"].map((role) =>
    pairs.find((pair) => leftShape.roles[leftKeys[pair]] === role && rightShape.roles[rightKeys[pair]] === role),
  );
  if (start === undefined && end === undefined) return undefined;
  const { windowing } = leftShape;
  if (start === undefined || end === undefined || !sameWindowing(windowing, rightShape.windowing)) {
    const lacking = start === undefined ? "start" : end === undefined ? "end" : undefined;
    const slip = lacking ? `The condition does not equate window_${lacking}` : "The two sides have different windows";
    const reason = leftShape.pinned || rightShape.pinned ? PINNED : slip;
    lowering.context.warn({ message: `${reason}, so this is no window join: it keeps every row for ever.`, span });
    return undefined;
  }
  if (windowing.processingTime) throw new SqlError("A window join needs windows in event time.", { span });
  for (const input of [left, right]) lowering.requireAppendOnly(input, "A window join", node);
  const keyed = pairs.filter((pair) => pair !== start && pair !== end);
  const joined = lowering.make({
    kind: "windowJoin",
    ...joinParts(node, split, keyed),
    windowing,
    attached: [
      { start: leftKeys[start], end: leftKeys[end] },
      { start: rightKeys[start], end: rightKeys[end] },
    ],
  });
  return split.finish(joined, node);
}
