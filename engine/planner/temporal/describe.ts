// The parts of a node's line in EXPLAIN.
import { describeDuration } from "../../sql/duration";
import type { Field } from "../field";
import { aggregateText, columnNames, exprText } from "../physical/describe-tools";
import type { TimeJoinBase } from "./nodes";
import type { Frame, OverCall, PatternVariable, RowPattern, WindowSpec } from "./terms";

export function windowText(spec: WindowSpec): string {
  const { kind, ...lengths } = spec;
  const parts = Object.entries(lengths).flatMap(([name, ms]) => (ms === 0 ? [] : `${name} ${describeDuration(ms)}`));
  return `${kind.toUpperCase()}(${parts.join(", ")})`;
}

export function timeText(column: number | undefined, input: readonly Field[]): string {
  return column === undefined ? "PROCTIME()" : input[column].name;
}

export function joinText(node: TimeJoinBase): { type: string; on: string[]; where: string | undefined } {
  const [left, right] = node.inputs.map((input) => input.fields);
  const rightNames = columnNames(node.rightKeys, right);
  const on = columnNames(node.leftKeys, left).map((name, i) => `${name} = ${rightNames[i]}`);
  return { type: node.type, on, where: exprText(node.condition, [...left, ...right]) };
}

export function frameText({ unit, start, end }: Frame, inTime: boolean): string {
  const bound = (distance: number): string => {
    if (distance === 0) return "CURRENT ROW";
    const length = Math.abs(distance);
    const amount = length === Infinity ? "UNBOUNDED" : unit === "range" && inTime ? describeDuration(length) : length;
    return `${amount} ${distance < 0 ? "PRECEDING" : "FOLLOWING"}`;
  };
  return `${unit.toUpperCase()} BETWEEN ${bound(start)} AND ${bound(end)}`;
}

export function overCallText(over: OverCall, input: readonly Field[], name: string): string {
  if (over.kind === "aggregate") return aggregateText(over.call, input, name);
  if (over.kind === "ntile") return `NTILE(${over.buckets}) AS ${name}`;
  if (over.kind === "rank") return `${over.function}() AS ${name}`;
  const distance = typeof over.distance === "number" ? over.distance : input[over.distance.column].name;
  return `${over.function}(${input[over.value].name}, ${distance}) AS ${name}`;
}

export function patternText(variables: readonly PatternVariable[]): string {
  return variables.map((variable) => variable.name + quantifierText(variable)).join(" ");
}

function quantifierText({ min, max, greedy }: PatternVariable): string {
  if (min === max) return min === 1 ? "" : `{${min}}`;
  if (min === 0 && max === 1) return "?";
  const counts = max !== Infinity ? `{${min},${max}}` : (["*", "+"][min] ?? `{${min},}`);
  return greedy ? counts : `${counts}?`;
}

export function afterMatchText({ afterMatch, variables }: RowPattern): string {
  if (!("variable" in afterMatch)) return afterMatch.kind === "pastLastRow" ? "PAST LAST ROW" : "TO NEXT ROW";
  return `TO ${afterMatch.kind === "toFirst" ? "FIRST" : "LAST"} ${variables[afterMatch.variable].name}`;
}
