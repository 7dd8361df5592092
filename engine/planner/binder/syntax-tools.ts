import type * as Ast from "../../sql/ast";
import { isNode } from "../../sql/walk";

export function partsOf(name: Ast.Name): string[] {
  return name.parts.map((part) => part.name);
}

function isCallNode(node: { readonly kind: string }): node is Ast.Call {
  return node.kind === "call";
}

/** The calls that pass `test`, outermost first. It looks neither into subqueries nor, unless `nested`, into those calls. */
export function findCalls(root: unknown, test: (call: Ast.Call) => boolean, nested = false): Ast.Call[] {
  const found: Ast.Call[] = [];
  function search(value: unknown): void {
    if (Array.isArray(value)) return value.forEach(search);
    if (!isNode(value)) return;
    if (isCallNode(value) && test(value)) {
      found.push(value);
      if (!nested) return;
    }
    for (const [key, child] of Object.entries(value)) if (key !== "query") search(child);
  }
  search(root);
  return found;
}

/** Whether two expressions are written alike, but for the case of function names and the way that columns are named. */
export function sameSyntax(a: unknown, b: unknown, sameColumn: (a: Ast.Name, b: Ast.Name) => boolean): boolean {
  if (Array.isArray(a) && Array.isArray(b))
    return a.length === b.length && a.every((item, i) => sameSyntax(item, b[i], sameColumn));
  if (!isNode(a) || !isNode(b)) return a === b;
  if (a.kind !== b.kind) return false;
  if (a.kind === "name") return sameColumn(a as Ast.Name, b as Ast.Name);
  const [left, right] = [comparedParts(a), comparedParts(b)];
  return Object.keys({ ...left, ...right }).every((key) =>
    key === "query" ? left[key] === right[key] : sameSyntax(left[key], right[key], sameColumn),
  );
}

function comparedParts(node: { readonly kind: string }): Record<string, unknown> {
  const parts = { ...node, span: undefined, quoted: undefined };
  return isCallNode(node) ? { ...parts, name: partsOf(node.name).join(".").toUpperCase() } : parts;
}
