import { column, isCall, mapColumns, visit, type Expr } from "../expressions/expr";
import type { Field, LostTime } from "../field";
import type { JoinType } from "../terms";
import { nullable } from "../../types/logical-type";

interface HasFields {
  readonly fields: readonly Field[];
}

export function columnOf(node: HasFields, index: number): Expr {
  return column(index, node.fields[index].type);
}

export function allColumns(node: HasFields): Expr[] {
  return node.fields.map((field, index) => column(index, field.type));
}

export function namesOf(node: HasFields): string[] {
  return node.fields.map((field) => field.name);
}

export function range(length: number, start = 0): number[] {
  return Array.from({ length }, (_, i) => start + i);
}

export function moveColumns(expr: Expr, move: (index: number) => number): Expr {
  return mapColumns(expr, (ref) => {
    const index = move(ref.index);
    return index === ref.index ? ref : { ...ref, index };
  });
}

/** An expression over a projection's output, as one over its input. */
export function substitute(expr: Expr, projection: readonly Expr[]): Expr {
  return mapColumns(expr, (ref) => projection[ref.index]);
}

export function isIdentity(projection: readonly Expr[], input: HasFields): boolean {
  return (
    projection.length === input.fields.length &&
    projection.every((expr, i) => expr.kind === "column" && expr.index === i)
  );
}

/** Takes the name or, if it is taken, the first free one with a suffix of 0, 1, 2 and so on. */
export function takeName(wanted: string, taken: Set<string>): string {
  let name = wanted;
  for (let suffix = 0; taken.has(name); suffix++) name = `${wanted}${suffix}`;
  taken.add(name);
  return name;
}

export function withUniqueNames(fields: readonly Field[]): Field[] {
  const taken = new Set<string>();
  return fields.map((field) => {
    const name = takeName(field.name, taken);
    return name === field.name ? field : { ...field, name };
  });
}

export function nullableField(field: Field): Field {
  return { ...field, type: nullable(field.type) };
}

export function joinedFields(type: JoinType, left: readonly Field[], right: readonly Field[]): Field[] {
  if (type === "semi" || type === "anti") return [...left];
  return [
    ...(type === "right" || type === "full" ? left.map(nullableField) : left),
    ...(type === "left" || type === "full" ? right.map(nullableField) : right),
  ];
}

/** A column stays a time attribute only while it is passed on untouched. */
export function projectedField(expr: Expr, name: string | undefined, input: readonly Field[], position: number): Field {
  if (expr.kind === "column") return { ...input[expr.index], name: name ?? input[expr.index].name };
  const field = { name: name ?? `$f${position}`, type: expr.type };
  if (isCall(expr, "PROCTIME")) return { ...field, time: "proctime" };
  const lostTime = timeLostIn(expr, input);
  return lostTime ? { ...field, lostTime } : field;
}

function timeLostIn(expr: Expr, input: readonly Field[]): LostTime | undefined {
  let lost: LostTime | undefined;
  visit(expr, (node) => {
    if (node.kind !== "column") return;
    const { time, lostTime } = input[node.index];
    lost ??= time ? { cause: describeComputation(expr), span: expr.span } : lostTime;
  });
  return lost;
}

function describeComputation(expr: Expr): string {
  if (expr.kind !== "call") return "an expression";
  if (isCall(expr, "CAST")) return "a CAST";
  const [name] = /^\w+/.exec(expr.fn.name) ?? [];
  return name ? `a call of ${name}` : `a calculation with ${expr.fn.name}`;
}
