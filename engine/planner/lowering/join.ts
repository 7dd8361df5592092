import { loseTime } from "../field";
import { joinedFields, withUniqueNames } from "../logical/columns";
import type { Join } from "../logical/nodes";
import type { PhysicalNode } from "../physical/plan";
import type { Lowering } from "../temporal-hooks";
import { equiJoin } from "./equi-join";
import { miniBatchOf } from "./lowering";

/** A regular join can send a row at any later time, so no time attribute survives it. */
export function lowerJoin(
  node: Join,
  leftInput: PhysicalNode,
  rightInput: PhysicalNode,
  lowering: Lowering,
): PhysicalNode {
  const { type, span } = node;
  const { batch } = lowering;
  const { left, right, leftKeys, rightKeys, nullSafe, rest, finish } = equiJoin(
    node.condition,
    leftInput,
    rightInput,
    lowering,
  );
  const fields = withUniqueNames(joinedFields(type, left.fields, right.fields)).map((field) =>
    loseTime(field, "a regular join", span),
  );
  const ttlOf = (side: number): number => (batch ? 0 : (node.ttl?.[side] ?? lowering.ttl));
  const ttl = [ttlOf(0), ttlOf(1)] as const;
  const miniBatch = miniBatchOf(lowering);
  return finish(
    lowering.make({
      kind: "join",
      inputs: [left, right],
      fields,
      type,
      leftKeys,
      rightKeys,
      nullSafe,
      condition: rest,
      ttl,
      miniBatch,
      batch,
      span,
    }),
    node,
  );
}
