import { SqlError } from "../../../sql/error";
import { nameText } from "../../../sql/quote";
import { and } from "../../expressions/build";
import { conjuncts } from "../../expressions/expr";
import type { Field } from "../../field";
import type { Join } from "../../logical/nodes";
import { equiJoin } from "../../lowering/equi-join";
import type { PhysicalNode } from "../../physical/plan";
import type { Lowering } from "../../temporal-hooks";
import { joinParts } from "./join-parts";
import { timeBoundOf, type TimeBound } from "./time-bounds";

/** A join is an interval join if its condition bounds the difference of two time attributes once from each side. */
export function tryIntervalJoin(
  node: Join,
  left: PhysicalNode,
  right: PhysicalNode,
  lowering: Lowering,
): PhysicalNode | undefined {
  if (node.type === "semi" || node.type === "anti") return undefined;
  const terms = conjuncts(node.condition);
  const fields = [...left.fields, ...right.fields];
  const bounds = terms.flatMap((term) => timeBoundOf(term, fields, left.fields.length) ?? []);
  if (!enclose(bounds)) return undefined;
  const [leftTime, rightTime] = [left.fields[bounds[0].left], right.fields[bounds[0].right]];
  requireSameKind(leftTime, rightTime, "An interval join", node);
  for (const input of [left, right]) lowering.requireAppendOnly(input, "An interval join", node);
  const rest = terms.filter((term) => !bounds.some((bound) => bound.term === term && bound.exact));
  const split = equiJoin(and(rest), left, right, lowering);
  const joined = lowering.make({
    kind: "intervalJoin",
    ...joinParts(node, split),
    timeColumns: leftTime.time === "rowtime" ? [bounds[0].left, bounds[0].right] : undefined,
    lower: Math.max(...bounds.map((bound) => bound.lower)),
    upper: Math.min(...bounds.map((bound) => bound.upper)),
  });
  return split.finish(joined, node);
}

/** As in Flink: one equality of the bare columns, or just one bound from below and one from above. */
function enclose(bounds: readonly TimeBound[]): boolean {
  const [first, second] = bounds;
  if (bounds.length === 1) return first.lower === 0 && first.upper === 0;
  if (bounds.length !== 2 || first.left !== second.left || first.right !== second.right) return false;
  return bounds.some((bound) => bound.lower !== -Infinity) && bounds.some((bound) => bound.upper !== Infinity);
}

export function requireSameKind(left: Field, right: Field, consumer: string, { span }: Join): void {
  if (left.type.kind === right.type.kind) return;
  const [first, second] = [left, right].map(({ name, type }) => `${nameText(name)} is ${type.kind}`);
  throw new SqlError(
    `${consumer} needs time attributes of one type, but ${first} on the left and ${second} on the right.`,
    {
      span,
      hint: "Declare both as TIMESTAMP(3), or both as TIMESTAMP_LTZ(3).",
    },
  );
}
