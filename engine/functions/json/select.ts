import type { Condition, JsonPath, Operand, Step } from "./path";
import { isContainer, isJsonArray, isJsonObject, type Json, type JsonObject } from "./tree";

/** Whether a step can select more than one value. */
function branches(step: Step, last: boolean): boolean {
  if (step.kind === "members") return step.names.length > 1 && !last;
  return step.kind === "elements" ? step.indexes.length > 1 : step.kind !== "function";
}

/** Whether a path gives one value rather than an array of all that it selects. */
export function isDefinite(steps: readonly Step[]): boolean {
  return !steps.some((step, i) => branches(step, i === steps.length - 1));
}

function childrenOf(json: Json): Iterable<Json> {
  return isContainer(json) ? json.values() : [];
}

function descend(json: Json, found: Json[]): void {
  if (!isContainer(json)) return;
  found.push(json);
  for (const child of json.values()) descend(child, found);
}

function slice(items: readonly Json[], from = 0, to?: number): readonly Json[] {
  // With both bounds, Flink counts from one to the other and looks each index up, so [1:-1] is empty.
  if (to === undefined || from === 0) return items.slice(from, to);
  if (from > 0) return to < 0 ? [] : items.slice(from, to);
  return to < 0 ? items.slice(from, to) : [...items.slice(from), ...items.slice(0, to)];
}

function picked(object: JsonObject, names: readonly string[]): JsonObject {
  return new Map(names.filter((name) => object.has(name)).map((name) => [name, object.get(name) ?? null]));
}

class Selection {
  constructor(
    private readonly root: Json,
    private readonly lax: boolean,
  ) {}

  /** `undefined` if the path fails before it first branches. In lax mode that gives an empty array instead, if it can. */
  select(start: Json, steps: readonly Step[]): Json | undefined {
    let values = [start];
    let branched = false;
    for (let i = 0; i < steps.length; i++) {
      const step = steps[i];
      const last = i === steps.length - 1;
      if (step.kind === "function" && steps.some(({ kind }) => kind === "descend")) return step.apply(values);
      const found: Json[] = [];
      let fits = true;
      for (const value of values) fits = this.apply(step, value, last, steps[i - 1]?.kind === "descend", found);
      if (!fits && !branched && (!this.lax || (step.kind === "filter" && values.length > 0))) return undefined;
      branched ||= branches(step, last);
      values = found;
    }
    return branched ? values : values[0];
  }

  /** Adds what a step selects to `found`. False if the value is not of the kind that the step asks for. */
  private apply(step: Step, json: Json, last: boolean, descending: boolean, found: Json[]): boolean {
    const add = (value: Json | undefined): boolean => value !== undefined && found.push(value) > 0;
    switch (step.kind) {
      case "members":
        if (!isJsonObject(json)) return false;
        if (step.names.length === 1) return add(json.get(step.names[0]));
        if (!last) step.names.forEach((name) => add(json.get(name)));
        else if (!descending || step.names.every((name) => json.has(name))) add(picked(json, step.names));
        return true;
      case "elements":
        if (isJsonArray(json)) step.indexes.forEach((index) => add(json.at(index)));
        return isJsonArray(json);
      case "slice":
        if (isJsonArray(json)) slice(json, step.from, step.to).forEach(add);
        return isJsonArray(json);
      case "wildcard":
        for (const child of childrenOf(json)) add(child);
        return true;
      case "descend":
        descend(json, found);
        return true;
      case "filter":
        if (!isContainer(json) || (descending && isJsonArray(json))) return false;
        for (const item of isJsonArray(json) ? json : [json]) if (this.holds(step.condition, item)) add(item);
        return true;
      case "function":
        return add(step.apply(json));
    }
  }

  private holds(condition: Condition, item: Json): boolean {
    switch (condition.kind) {
      case "and":
        return condition.parts.every((part) => this.holds(part, item));
      case "or":
        return condition.parts.some((part) => this.holds(part, item));
      case "not":
        return !this.holds(condition.condition, item);
      case "exists":
        return this.operand(condition.operand, item) !== undefined;
      case "matches": {
        const text = this.operand(condition.operand, item);
        return typeof text === "string" && condition.regex.find(text) !== null;
      }
      case "relation": {
        const [left, right] = [this.operand(condition.left, item), this.operand(condition.right, item)];
        return this.lax ? condition.holds(left ?? null, right ?? null) : condition.holds(left, right);
      }
    }
  }

  private operand(operand: Operand, item: Json): Json | undefined {
    return operand.kind === "constant"
      ? operand.value
      : this.select(operand.fromRoot ? this.root : item, operand.steps);
  }
}

/** What a path gives: one value, or an array of values if it is not definite; `undefined` if it leads nowhere. */
export function select(json: Json, { lax, steps }: JsonPath): Json | undefined {
  // Most paths are a chain of plain names, which needs no lists.
  let value: Json | undefined = json;
  for (const step of steps) {
    if (step.kind !== "members" || step.names.length > 1) return new Selection(json, lax).select(json, steps);
    value = isJsonObject(value) ? value.get(step.names[0]) : undefined;
  }
  return value;
}
