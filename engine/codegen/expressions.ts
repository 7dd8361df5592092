// Compiles expressions to functions over rows.
import type { Environment } from "../functions/environment";
import type { Expr } from "../planner/expressions/expr";
import { comparator, hasNativeOrder, type SortKey } from "../types/compare";
import type { Row, RowKind, Value } from "../types/value";
import { makeRow, Source } from "./compile";
import { Emitter } from "./emitter";

type ChangeHandler = (kind: RowKind, row: Row) => void;

function columnOfRow(index: number): string {
  return `row[${index}]`;
}

/** `write` emits the statements, and gives the code that follows them. */
function compile<T>(
  parameters: string,
  environment: Environment,
  write: (emitter: Emitter, source: Source) => string,
  column = columnOfRow,
): T {
  const source = new Source();
  const emitter = new Emitter(source, environment, column);
  const ending = write(emitter, source);
  return source.compile(`return function (${parameters}) {\n${emitter.finish()}\n${ending}\n};`);
}

function rowCode(exprs: readonly Expr[], emitter: Emitter): string {
  const values = exprs.map((expr) => (expr.kind === "column" ? columnOfRow(expr.index) : emitter.emit(expr)));
  return makeRow(values);
}

export function compileExpression(expr: Expr, environment: Environment): (row: Row) => Value {
  return compile("row", environment, (emitter) => `return ${emitter.emit(expr)};`);
}

export function compileProjection(exprs: readonly Expr[], environment: Environment): (row: Row) => Row {
  return compile("row", environment, (emitter) => `${rowCode(exprs, emitter)} return made;`);
}

/** NULL counts as false. */
export function compilePredicate(expr: Expr, environment: Environment): (row: Row) => boolean {
  return compile("row", environment, (emitter) => `return ${emitter.emit(expr)} === true;`);
}

/** A filter and a projection fused into one step. Without a projection, the row goes on as it is. */
export function compileCalc(
  projection: readonly Expr[] | undefined,
  condition: Expr | undefined,
  environment: Environment,
  emit: ChangeHandler,
): ChangeHandler {
  return compile("kind, row", environment, (emitter, source) => {
    if (condition) emitter.statement(`if (${emitter.emit(condition)} !== true) return;`);
    const send = source.constant(emit);
    return projection ? `${rowCode(projection, emitter)} ${send}(kind, made);` : `${send}(kind, row);`;
  });
}

/** Tests a pair of rows without joining them first. */
export function compileJoinCondition(
  expr: Expr,
  leftWidth: number,
  environment: Environment,
): (left: Row, right: Row) => boolean {
  return compile(
    "left, right",
    environment,
    (emitter) => `return ${emitter.emit(expr)} === true;`,
    (index) => (index < leftWidth ? `left[${index}]` : `right[${index - leftWidth}]`),
  );
}

export function compileRowComparator(keys: readonly SortKey[]): (a: Row, b: Row) => number {
  const source = new Source();
  const steps = keys.map(({ index, type, descending, nullsFirst }) => {
    const [lower, whenNull] = [descending ? 1 : -1, nullsFirst ? -1 : 1];
    const ordering = hasNativeOrder(type)
      ? `return x < y ? ${lower} : ${-lower};`
      : `const order = ${source.constant(comparator(type))}(x, y); if (order !== 0) return order * ${-lower};`;
    return `x = a[${index}]; y = b[${index}];
      if (x !== y) { if (x === null) return ${whenNull}; if (y === null) return ${-whenNull}; ${ordering} }`;
  });
  return source.compile(`return function (a, b) { let x, y;\n${steps.join("\n")}\nreturn 0; };`);
}
