// Binds and runs one expression without a query around it.
import { converter } from "../functions/cast/converter";
import type { Environment } from "../functions/environment";
import { bindExpression } from "../planner/expressions/bind";
import { column, type Expr } from "../planner/expressions/expr";
import { SqlError, type Warn } from "../sql/error";
import { parseDataType, parseExpression } from "../sql/parse";
import { STRING } from "../types/logical-type";
import { resolveType } from "../types/resolve";
import { valuePrinter } from "../types/text";
import { compileExpression } from "./expressions";

export interface Setting {
  /** Each column's type, and the text that its value is cast from. */
  readonly columns?: Readonly<Record<string, readonly [type: string, value?: string]>>;
  readonly zone?: string;
  readonly now?: number;
  readonly warn?: Warn;
}

export function environmentOf({ zone = "UTC", now = 0 }: Setting = {}): Environment {
  return { zone, now: () => now, watermark: () => -Infinity, random: () => 0.5, memory: (value) => ({ value }) };
}

export function bound(sql: string, { columns = {}, zone = "UTC", warn = () => undefined }: Setting = {}): Expr {
  return bindExpression(parseExpression(sql), {
    zone,
    warn,
    resolveName([name], span) {
      if (!Object.hasOwn(columns, name)) throw new SqlError(`There is no column ${name}.`, { span });
      return column(Object.keys(columns).indexOf(name), resolveType(parseDataType(columns[name][0])));
    },
  });
}

/** The text of the expression's value. */
export function valueOf(sql: string, setting: Setting = {}): string {
  const environment = environmentOf(setting);
  const row = Object.values(setting.columns ?? {}).map(([type, text = null]) =>
    converter(STRING, resolveType(parseDataType(type)), environment.zone)(text),
  );
  const expr = bound(sql, setting);
  return valuePrinter(expr.type, environment.zone)(compileExpression(expr, environment)(row));
}
