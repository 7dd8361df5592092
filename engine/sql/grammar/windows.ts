import type { Frame, FrameBound, OrderItem, WindowSpec } from "../ast";
import { after, closed, first, here, list, oneOf, optional, optionalPick, pick, read, rule, since } from "./dsl";
import { expression } from "./expressions";
import { identifier } from "./names";

export const orderItem = rule("orderItem", (): OrderItem => {
  const start = here();
  const key = expression();
  const descending = optionalPick("ASC", "DESC") === "DESC";
  const nulls = after("NULLS", () => pick("FIRST", "LAST"));
  return { kind: "order-item", expression: key, descending, nulls, span: since(start) };
});

export function orderItems(): OrderItem[] {
  return list(orderItem);
}

const frameBound = rule("frameBound", (): FrameBound => {
  const start = here();
  const side = (): "PRECEDING" | "FOLLOWING" => pick("PRECEDING", "FOLLOWING");
  const bound = oneOf<Pick<FrameBound, "side" | "offset">>("UNBOUNDED, CURRENT ROW or a distance", [
    () => ({ side: pick("CURRENT ROW") }),
    first(() => read("UNBOUNDED") && { side: side() }),
    () => ({ offset: expression(), side: side() }),
  ]);
  return { kind: "frame-bound", ...bound, span: since(start) };
});

const frame = rule("frame", (): Frame => {
  const start = here();
  const unit = pick("ROWS", "RANGE");
  const bounds = oneOf<Pick<Frame, "start" | "end">>("BETWEEN", [
    () => read("BETWEEN") && { start: closed(frameBound(), "AND"), end: frameBound() },
    () => ({ start: frameBound(), end: { kind: "frame-bound", side: "CURRENT ROW", span: since(start) } }),
  ]);
  return { kind: "frame", unit, ...bounds, span: since(start) };
});

export const windowSpec = rule("windowSpec", (): WindowSpec => {
  const start = here();
  read("(");
  const base = optional("a window name", identifier);
  const partitionBy = after("PARTITION BY", () => list(expression)) ?? [];
  const orderBy = after("ORDER BY", orderItems) ?? [];
  return {
    kind: "window",
    base,
    partitionBy,
    orderBy,
    frame: closed(optional("ROWS or RANGE", frame), ")"),
    span: since(start),
  };
});

export const windowReference = rule("windowReference", (): WindowSpec => {
  const start = here();
  return oneOf<WindowSpec>("a window in parentheses", [
    windowSpec,
    () => ({ kind: "window", base: identifier("a window name"), partitionBy: [], orderBy: [], span: since(start) }),
  ]);
});
