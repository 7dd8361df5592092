import { conjuncts, isCall, type Expr } from "../../expressions/expr";
import type { PhysicalNode } from "../../physical/plan";
import { WINDOW_PROPERTIES } from "../fields";
import type { WindowColumns, Windowing, WindowProperty } from "../terms";

/** A property of the window, or the number of a key that sessions are partitioned by. */
export type Role = WindowProperty | number;

/** The window that every row of a node belongs to, and the columns that still tell of it. */
export interface WindowShape {
  readonly windowing: Windowing;
  readonly partitionKeys: number;
  readonly groupWindow: boolean;
  /** Whether a filter has taken a role from a column, by equating it with a constant. */
  readonly pinned?: boolean;
  /** By column. It may be shorter than the row. */
  readonly roles: readonly (Role | undefined)[];
}

export function windowShapeOf(node: PhysicalNode): WindowShape | undefined {
  switch (node.kind) {
    case "windowTable": {
      const { windowing, partitionBy, groupWindow } = node;
      const keys = node.inputs[0].fields.map((_, i) => (partitionBy.includes(i) ? partitionBy.indexOf(i) : undefined));
      const roles = [...keys, ...WINDOW_PROPERTIES].slice(0, node.fields.length);
      return { windowing, partitionKeys: partitionBy.length, groupWindow, roles };
    }
    case "windowAggregate": {
      if (node.groupWindow) return undefined;
      let partitionKeys = 0;
      const roles = node.keys.map((key) => (typeof key === "number" ? partitionKeys++ : key));
      return { windowing: node.windowing, partitionKeys, groupWindow: false, roles };
    }
    case "calc":
      return projected(withoutPinned(windowShapeOf(node.inputs[0]), node.condition), [node.projection]);
    case "expand":
      return projected(windowShapeOf(node.inputs[0]), node.projections);
    case "windowRank":
    case "correlate":
    case "lookupJoin":
      return windowShapeOf(node.inputs[0]);
    case "union":
      return node.inputs.map(windowShapeOf).reduce(common);
    case "windowJoin": {
      const [left, right] = node.inputs.map(windowShapeOf);
      // A side that can be padded with NULL no longer tells the window.
      const kept = [node.type !== "right" && node.type !== "full", node.type === "inner" || node.type === "right"];
      const roles = [left, right].flatMap((shape, side) =>
        node.inputs[side].fields.map((_, i) => (kept[side] ? shape?.roles[i] : undefined)),
      );
      return left && { ...left, roles };
    }
    default:
      return undefined;
  }
}

/** Flink puts the constant in place of such a column, and then no longer knows it for a part of the window. */
function withoutPinned(shape: WindowShape | undefined, condition: Expr | undefined): WindowShape | undefined {
  if (shape === undefined || condition === undefined || shape.groupWindow) return shape;
  const pinned = conjuncts(condition)
    .flatMap((term) => (isCall(term, "=") && term.args.some((arg) => arg.kind === "literal") ? term.args : []))
    .flatMap((arg) => (arg.kind === "column" && (shape.roles[arg.index] ?? "time") !== "time" ? arg.index : []));
  if (pinned.length === 0) return shape;
  return { ...shape, pinned: true, roles: shape.roles.map((role, i) => (pinned.includes(i) ? undefined : role)) };
}

function projected(shape: WindowShape | undefined, projections: readonly (readonly Expr[])[]): WindowShape | undefined {
  if (shape === undefined) return undefined;
  const roleOf = (expr: Expr): Role | undefined => (expr.kind === "column" ? shape.roles[expr.index] : undefined);
  const shapes: (WindowShape | undefined)[] = projections.map((row) => ({ ...shape, roles: row.map(roleOf) }));
  return shapes.reduce(common);
}

function common(a: WindowShape | undefined, b: WindowShape | undefined): WindowShape | undefined {
  if (a === undefined || b === undefined || !sameWindowing(a.windowing, b.windowing)) return undefined;
  return { ...a, roles: a.roles.map((role, i) => (role === b.roles[i] ? role : undefined)) };
}

export function sameWindowing(a: Windowing, b: Windowing): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}

export function propertyAt(shape: WindowShape, column: number): WindowProperty | undefined {
  const role = shape.roles[column];
  return typeof role === "string" ? role : undefined;
}

/** The window's bounds, if both are among the columns. */
export function boundsAmong(shape: WindowShape, columns: readonly number[]): WindowColumns | undefined {
  const [start, end] = ["start", "end"].map((role) => columns.find((column) => shape.roles[column] === role));
  return start === undefined || end === undefined ? undefined : { start, end };
}

export const PINNED = "A filter equates a bound or a key of the window with a constant";

/** Says which bound the columns of a clause lack, if they have some other part of the window: most likely a slip. */
export function missingBound(shape: WindowShape, columns: readonly number[], clause: string): string | undefined {
  const roles = columns.map((column) => propertyAt(shape, column));
  const missing = (["start", "end"] as const).filter((bound) => !roles.includes(bound));
  if (missing.length === 0 || roles.every((role) => role === undefined)) return undefined;
  return shape.pinned ? PINNED : `${clause} lacks ${missing.map((bound) => `window_${bound}`).join(" and ")}`;
}
