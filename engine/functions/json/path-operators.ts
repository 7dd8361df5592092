// The functions that may end a JSON path, and the relations of its filters.
import { doubleText } from "../../types/float-text";
import { numberText, printJson } from "./print";
import { isJsonArray, isJsonObject, type Json, JsonNumber } from "./tree";

/** Gives `undefined` for a value that it does not apply to. */
export type PathFunction = (json: Json, argument?: number) => Json | undefined;

/** An operand is `undefined` when its path leads nowhere. */
export type Relation = (left: Json | undefined, right: Json | undefined) => boolean;

function sizeOf(json: Json | undefined): number | undefined {
  if (isJsonObject(json)) return json.size;
  return isJsonArray(json) ? json.length : undefined;
}

const length: PathFunction = (json) => {
  const size = sizeOf(json);
  return size === undefined ? null : new JsonNumber(String(size));
};

function statistic(of: (numbers: readonly number[]) => number): PathFunction {
  return (json) => {
    const numbers = (isJsonArray(json) ? json : []).flatMap((item) => (item instanceof JsonNumber ? +item.text : []));
    const result = numbers.length === 0 ? NaN : of(numbers);
    return Number.isFinite(result) ? new JsonNumber(doubleText(result)) : undefined;
  };
}

function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}

function deviation(numbers: readonly number[]): number {
  const count = numbers.length;
  return Math.sqrt(sum(numbers.map((number) => number * number)) / count - sum(numbers) ** 2 / count / count);
}

export const PATH_FUNCTIONS = new Map<string, PathFunction>([
  ["length", length],
  ["size", length],
  ["keys", (json) => (isJsonObject(json) ? [...json.keys()] : null)],
  ["first", (json) => (isJsonArray(json) ? json.at(0) : undefined)],
  ["last", (json) => (isJsonArray(json) ? json.at(-1) : undefined)],
  ["index", (json, index = 0) => (isJsonArray(json) ? json.at(index) : undefined)],
  ["min", statistic((numbers) => numbers.reduce((a, b) => Math.min(a, b)))],
  ["max", statistic((numbers) => numbers.reduce((a, b) => Math.max(a, b)))],
  ["sum", statistic(sum)],
  ["avg", statistic((numbers) => sum(numbers) / numbers.length)],
  ["stddev", statistic(deviation)],
]);

function compareNumbers(a: string, b: string): number {
  const rough = Number(a) - Number(b);
  if (rough !== 0) return rough;
  // Numbers that round to one double have the same magnitude, so their digits decide.
  const [left, right] = [a, b].map((text) =>
    numberText(text)
      .replace(/E.*|\D/g, "")
      .replace(/^0+|0+$/g, ""),
  );
  return left === right ? 0 : (left < right ? -1 : 1) * Math.sign(Number(a));
}

/** NaN unless both are numbers or both are strings. */
function compare(left: Json | undefined, right: Json | undefined): number {
  if (left instanceof JsonNumber && right instanceof JsonNumber) return compareNumbers(left.text, right.text);
  if (typeof left !== "string" || typeof right !== "string") return NaN;
  return left === right ? 0 : left < right ? -1 : 1;
}

const identical: Relation = (left, right) => {
  if (left === undefined || right === undefined) return false;
  return compare(left, right) === 0 || printJson(left) === printJson(right);
};

function spellsNumber(text: Json | undefined, number: Json | undefined): boolean {
  return typeof text === "string" && /^-?\d+(\.\d+)?$/.test(text) && compare(new JsonNumber(text), number) === 0;
}

const equal: Relation = (left, right) =>
  identical(left, right) || spellsNumber(left, right) || spellsNumber(right, left);

const among: Relation = (item, list) => isJsonArray(list) && list.some((other) => equal(item, other));
const subset: Relation = (left, right) => isJsonArray(left) && left.every((item) => among(item, right));

function lengthOf(json: Json | undefined): number | undefined {
  return typeof json === "string" ? json.length : sizeOf(json);
}

export const RELATIONS = new Map<string, Relation>([
  ["==", equal],
  ["!=", (left, right) => !equal(left, right)],
  ["===", identical],
  ["!==", (left, right) => !identical(left, right)],
  ["<", (left, right) => compare(left, right) < 0],
  ["<=", (left, right) => compare(left, right) <= 0],
  [">", (left, right) => compare(left, right) > 0],
  [">=", (left, right) => compare(left, right) >= 0],
  ["in", among],
  ["nin", (left, right) => !among(left, right)],
  ["subsetof", subset],
  ["all", (left, right) => subset(right, left)],
  ["anyof", (left, right) => isJsonArray(left) && left.some((item) => among(item, right))],
  ["noneof", (left, right) => isJsonArray(left) && !left.some((item) => among(item, right))],
  ["size", (left, right) => right instanceof JsonNumber && lengthOf(left) === Number(right.text)],
  ["empty", (left, right) => lengthOf(left) !== undefined && (lengthOf(left) === 0) === right],
  [
    "contains",
    (left, right) =>
      typeof left === "string" && typeof right === "string" ? left.includes(right) : among(right, left),
  ],
]);
