import type { Node } from "./ast";

export function isNode(value: unknown): value is Node<string> {
  return typeof value === "object" && value !== null && "kind" in value;
}

export function childNodes(node: Node<string>): Node<string>[] {
  const children: Node<string>[] = [];
  for (const value of Object.values(node)) {
    if (isNode(value)) children.push(value);
    else if (Array.isArray(value)) for (const item of value) if (isNode(item)) children.push(item);
  }
  return children;
}

/** Every node of a kind at or below the root, parents first. */
export function findNodes<Found extends Node<string>>(root: Node<string>, kind: Found["kind"]): Found[] {
  const below = childNodes(root).flatMap((child) => findNodes<Found>(child, kind));
  return root.kind === kind ? [root as Found, ...below] : below;
}

/** A copy of a node with each child replaced. */
export function mapChildren<Parent extends Node<string>>(
  node: Parent,
  map: (child: Node<string>) => Node<string>,
): Parent {
  const mapped = (value: unknown): unknown =>
    Array.isArray(value) ? value.map(mapped) : isNode(value) ? map(value) : value;
  return { ...node, ...Object.fromEntries(Object.entries(node).map(([key, value]) => [key, mapped(value)])) };
}
