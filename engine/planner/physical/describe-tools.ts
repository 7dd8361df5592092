import type { Expr } from "../expressions/expr";
import { printExpr } from "../expressions/print";
import type { Field } from "../field";
import type { AggregateCall, SortKey } from "../terms";

type Fields = readonly Field[];

/** `a=[x, y], b=[z]`, without the parts that are absent or empty. */
export function details(parts: Readonly<Record<string, string | number | readonly string[] | undefined>>): string {
  return Object.entries(parts)
    .map(([name, value]) => [name, typeof value === "object" ? value.join(", ") : String(value ?? "")])
    .filter(([, text]) => text !== "")
    .map(([name, text]) => `${name}=[${text}]`)
    .join(", ");
}

export function columnNames(columns: readonly number[], fields: Fields): string[] {
  return columns.map((index) => fields[index].name);
}

export function exprText(expr: Expr | undefined, fields: Fields): string | undefined {
  return (
    expr &&
    printExpr(
      expr,
      fields.map((field) => field.name),
    )
  );
}

export function projectionText(projection: readonly Expr[], input: Fields, output: Fields): string[] {
  const names = input.map((field) => field.name);
  return projection.map((expr, i) => {
    if (expr.kind === "column" && names[expr.index] === output[i].name) return output[i].name;
    return `${printExpr(expr, names)} AS ${output[i].name}`;
  });
}

export function orderText(keys: readonly SortKey[], fields: Fields): string[] {
  return keys.map((key) => `${fields[key.column].name} ${key.descending ? "DESC" : "ASC"}`);
}

export function callText(call: AggregateCall, columns: readonly string[]): string {
  const args = call.args.map((index) => columns[index]).join(", ") || (call.function.name === "COUNT" ? "*" : "");
  const filter = call.filter === undefined ? "" : ` FILTER ${columns[call.filter]}`;
  return `${call.function.name}(${call.distinct ? "DISTINCT " : ""}${args})${filter}`;
}

export function aggregateText(call: AggregateCall, input: Fields, name: string): string {
  const columns = input.map((field) => field.name);
  return `${callText(call, columns)} AS ${name}`;
}
