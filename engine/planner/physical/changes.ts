import type { ChangelogMode } from "../../types/value";
import type { Keys, UpdateForm } from "./behaviour";
import type { NodeBase } from "./node";

type HasInputs = Pick<NodeBase, "inputs">;

/** For a node that passes changes on. */
export function changesOfInputs({ inputs }: HasInputs): ChangelogMode {
  const any = (kind: keyof ChangelogMode): boolean => inputs.some((input) => input.changelog[kind]);
  return { updateBefore: any("updateBefore"), updateAfter: any("updateAfter"), delete: any("delete") };
}

/** For a node that sends updates in the form in which it gets them. */
export function sameForm({ inputs }: HasInputs, wanted: UpdateForm): UpdateForm[] {
  return inputs.map(() => wanted);
}

export function keysOfInput({ inputs }: HasInputs): Keys {
  return inputs[0].upsertKeys;
}
