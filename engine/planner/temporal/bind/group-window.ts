import type * as Ast from "../../../sql/ast";
import { SqlError } from "../../../sql/error";
import { sameSyntax } from "../../binder/syntax-tools";
import { bindExpression } from "../../expressions/bind";
import { sameExpr } from "../../expressions/expr";
import type { Scope } from "../../expressions/scope";
import { withColumns } from "../../logical/build";
import { range } from "../../logical/columns";
import type { LogicalNode } from "../../logical/nodes";
import type { Binding, GroupWindow } from "../../temporal-hooks";
import { windowTableFields } from "../fields";
import type { WindowTable } from "../nodes";
import { calledName, editableSpan, spanOf } from "./syntax";
import { bindWindowSpec, isWindowName, requireTimestamp, WINDOW_LENGTHS } from "./window-spec";

/** In the order of the columns that a group window appends. */
const PROPERTIES = ["START", "END", "ROWTIME", "PROCTIME"];
const AUXILIARY = /^(TUMBLE|HOP|SESSION)_(START|END|ROWTIME|PROCTIME)$/;

/** TUMBLE, HOP or SESSION in GROUP BY. */
export function bindGroupWindow(
  item: Ast.Expression,
  input: LogicalNode,
  scope: Scope,
  { batch }: Binding,
): GroupWindow | undefined {
  const name = calledName(item);
  if (item.kind !== "call" || !isWindowName(name)) return undefined;
  const span = spanOf(item, scope);
  if (name === "CUMULATE") {
    throw new SqlError("CUMULATE is only a table function, so it cannot stand in GROUP BY.", {
      span,
      hint: "Select FROM CUMULATE(TABLE t, DESCRIPTOR(ts), step, size), and GROUP BY window_start, window_end.",
    });
  }
  const lengths: readonly string[] = WINDOW_LENGTHS[name];
  if (item.args.length !== lengths.length + 1) {
    throw new SqlError(`In GROUP BY, write ${name}(time_column, ${lengths.join(", ").toLowerCase()}).`, {
      span,
      hint: name === "SESSION" ? undefined : `For an offset, use ${name} as a table function in FROM.`,
    });
  }
  const time = bindExpression(item.args[0], scope);
  const { node: timed, columns } = withColumns(input, [time]);
  const [timeColumn] = columns;
  requireTimestamp(timed.fields[timeColumn], name, time.span ?? span);
  const node: WindowTable = {
    kind: "windowTable",
    inputs: [timed],
    fields: windowTableFields(timed.fields, timeColumn, { groupWindow: true, batch }),
    spec: bindWindowSpec(name, item.args.slice(1), scope),
    timeColumn,
    partitionBy: [],
    groupWindow: true,
    span,
    timeSpan: editableSpan(item.args[0], scope),
  };
  const keys = range(PROPERTIES.length, timed.fields.length);

  const written = item.args;
  const sameColumn = (a: Ast.Name, b: Ast.Name): boolean =>
    sameExpr(bindExpression(a, scope), bindExpression(b, scope));

  function property(call: Ast.Expression): number | undefined {
    const [called, window, part] = AUXILIARY.exec(calledName(call) ?? "") ?? [];
    if (call.kind !== "call" || called === undefined) return undefined;
    if (window !== name || !sameSyntax(call.args, written, sameColumn)) {
      throw new SqlError(`${called} must have the very same arguments as a ${window} in GROUP BY.`, {
        span: spanOf(call, scope),
      });
    }
    if (part === "ROWTIME" && timed.fields[timeColumn].time === "proctime") {
      throw new SqlError(`A window in processing time has no row time.`, {
        span: spanOf(call, scope),
        hint: `Use ${window}_PROCTIME.`,
      });
    }
    return keys[PROPERTIES.indexOf(part)];
  }

  return { node, keys, property };
}
