import { temporal } from "../temporal";
import type { Behaviour, Behaviours } from "./behaviour";
import { ENDPOINT_BEHAVIOURS } from "./endpoint-behaviours";
import type { PhysicalNode } from "./plan";
import { STATEFUL_BEHAVIOURS } from "./stateful-behaviours";
import { STATELESS_BEHAVIOURS } from "./stateless-behaviours";

const BEHAVIOURS: Behaviours<PhysicalNode> = {
  ...ENDPOINT_BEHAVIOURS,
  ...STATELESS_BEHAVIOURS,
  ...STATEFUL_BEHAVIOURS,
  ...temporal.physical,
};

export function behaviourOf(node: Pick<PhysicalNode, "kind">): Behaviour<PhysicalNode> {
  return BEHAVIOURS[node.kind] as Behaviour<PhysicalNode>;
}
