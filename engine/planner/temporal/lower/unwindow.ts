import { column, columnsOf, type Expr } from "../../expressions/expr";
import { placeIn } from "../../logical/build";
import { moveColumns, range } from "../../logical/columns";
import type { PhysicalNode } from "../../physical/plan";
import type { CalcNode, ExpandNode } from "../../physical/relational";
import type { Lowering } from "../../temporal-hooks";
import { windowShapeOf } from "./window-shape";

/** The same rows as a node gives, but before windows are assigned, so that an aggregate can assign them itself. */
export interface Unwindowed {
  readonly node: PhysicalNode;
  /** Where each column is now. The window's own are gone. */
  readonly places: readonly (number | undefined)[];
  readonly timeColumn: number | undefined;
  /** Whether a filter on the way removes single rows, rather than whole partitions of a session window. */
  readonly filtered: boolean;
}

/** Undefined unless only projections and filters stand on a window table, and none computes with its window. */
export function unwindow(node: PhysicalNode, lowering: Lowering): Unwindowed | undefined {
  if (node.kind === "windowTable") {
    const [input] = node.inputs;
    return { node: input, places: range(input.fields.length), timeColumn: node.timeColumn, filtered: false };
  }
  if (node.kind !== "calc" && node.kind !== "expand") return undefined;
  const below = unwindow(node.inputs[0], lowering);
  return below && rebuild(node, below, lowering);
}

function rebuild(node: CalcNode | ExpandNode, below: Unwindowed, lowering: Lowering): Unwindowed | undefined {
  const rows = node.kind === "calc" ? [node.projection] : node.projections;
  const condition = node.kind === "calc" ? node.condition : undefined;
  const readsWindow = (expr: Expr): boolean => [...columnsOf(expr)].some((index) => below.places[index] === undefined);
  const move = (expr: Expr): Expr => moveColumns(expr, (index) => below.places[index] as number);
  const passesWindow = (i: number): boolean => rows.every((row) => row[i].kind === "column" && readsWindow(row[i]));
  const kept = range(node.fields.length).filter((i) => !passesWindow(i));
  if ((condition && readsWindow(condition)) || rows.some((row) => kept.some((i) => readsWindow(row[i])))) {
    return undefined;
  }
  const projections = rows.map((row) => kept.map((i) => move(row[i])));
  const fields = kept.map((i) => node.fields[i]);
  let timeColumn: number | undefined;
  if (below.timeColumn !== undefined) {
    const field = below.node.fields[below.timeColumn];
    const time = column(below.timeColumn, field.type);
    if (node.kind === "calc") [timeColumn] = placeIn(projections[0], [time]);
    else for (const projection of projections) timeColumn = projection.push(time) - 1;
    if (timeColumn === fields.length) fields.push(field);
  }
  const names = fields.map((field) => field.name);
  return {
    node:
      node.kind === "calc"
        ? lowering.calc(below.node, projections[0], names, condition && move(condition))
        : lowering.make({ kind: "expand", inputs: [below.node], fields, projections, span: node.span }),
    places: node.fields.map((_, i) => (kept.includes(i) ? kept.indexOf(i) : undefined)),
    timeColumn,
    filtered: below.filtered || (condition !== undefined && !readsOnlyPartitionKeys(condition, node.inputs[0])),
  };
}

function readsOnlyPartitionKeys(condition: Expr, input: PhysicalNode): boolean {
  const roles = windowShapeOf(input)?.roles ?? [];
  return [...columnsOf(condition)].every((index) => typeof roles[index] === "number");
}
