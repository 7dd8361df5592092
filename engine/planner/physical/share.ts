import { Fingerprints } from "../fingerprint";
import type { PhysicalNode } from "./plan";

/** Makes one node of all that do the same with the same input, so that common work runs once. Each root stays its own. */
export function shareCommonWork(roots: readonly PhysicalNode[]): PhysicalNode[] {
  const fingerprints = new Fingerprints();
  const known = new Map<string, PhysicalNode>();

  function withSharedInputs(node: PhysicalNode): PhysicalNode {
    const inputs: PhysicalNode[] = [];
    for (const input of node.inputs) inputs.push(intern(withSharedInputs(input)));
    return { ...node, inputs };
  }

  function intern(node: PhysicalNode): PhysicalNode {
    const inputs = node.inputs.map((input) => fingerprints.idOf(input));
    const fields = node.fields.map(({ type, time }) => [type, time]);
    const key = fingerprints.of({ ...node, inputs, fields });
    const shared = known.get(key) ?? node;
    known.set(key, shared);
    return shared;
  }

  return roots.map(withSharedInputs);
}

/** How many times each node is read, a root counting as once. */
export function countReaders(
  nodes: readonly PhysicalNode[],
  readers = new Map<PhysicalNode, number>(),
): Map<PhysicalNode, number> {
  for (const node of nodes) {
    const seen = readers.get(node) ?? 0;
    readers.set(node, seen + 1);
    if (seen === 0) countReaders(node.inputs, readers);
  }
  return readers;
}
