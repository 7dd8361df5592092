import { SqlError } from "../../sql/error";
import { type Comparator, comparator, isOrdered } from "../../types/compare";
import type { LogicalType } from "../../types/logical-type";
import { isComposite, isString } from "../../types/predicates";
import { shapeText } from "../../types/text";
import type { Row, Value } from "../../types/value";
import { type Body, type BoundCall, type CallSite, scalarFunctions } from "../declaration";
import { firstType, partType } from "./typing";

function orderedElement({ name, args: [{ type, span }] }: CallSite): LogicalType {
  const element = partType(type);
  if (isComposite(element) || element.kind === "BOOLEAN" || !isOrdered(element))
    throw new SqlError(`${name} cannot order elements of type ${shapeText(element)}.`, { span });
  return element;
}

function compareCodePoints(a: string, b: string): number {
  let at = 0;
  while (at < a.length && a.charCodeAt(at) === b.charCodeAt(at)) at++;
  return (a.codePointAt(at) ?? -1) - (b.codePointAt(at) ?? -1);
}

/** Flink holds the strings of `ARRAY[...]` as UTF-8, so they go by code point, where others go by UTF-16 unit. */
function elementOrder({ args: [{ type, value, callee }] }: BoundCall): Comparator {
  const constructed = value !== undefined || callee === "ARRAY";
  return constructed && isString(partType(type)) ? (compareCodePoints as Comparator) : comparator(partType(type));
}

function sorter(call: BoundCall): Body {
  const compare = elementOrder(call);
  return (array: Row, ascending = true, nullsFirst = ascending) => {
    const values = array.filter((value) => value !== null).sort(ascending ? compare : (a, b) => compare(b, a));
    const nulls = new Array<Value>(array.length - values.length).fill(null);
    return nullsFirst ? nulls.concat(values) : values.concat(nulls as typeof values);
  };
}

function extreme(sign: 1 | -1): (call: BoundCall) => Body {
  return (call) => {
    const compare = elementOrder(call);
    return (array: Row) => {
      let best: Value = null;
      for (const value of array) if (value !== null && (best === null || sign * compare(value, best) > 0)) best = value;
      return best;
    };
  };
}

export const orderFunctions = scalarFunctions("collection", [
  {
    name: "ARRAY_SORT",
    signatures: ["array: array, ascending?: boolean, nulls_first?: boolean"],
    returns(call) {
      orderedElement(call);
      return firstType(call);
    },
    acceptsBareNull: true,
    summary: "Sorts an array. By default it ascends, and NULL counts as the least value.",
    example: ["ARRAY_SORT(ARRAY[2, NULL, 3], FALSE)", "[3, 2, NULL]"],
    specialize: sorter,
  },
  {
    name: "ARRAY_MAX",
    signatures: ["array: array"],
    returns: orderedElement,
    nullable: "always",
    summary: "The greatest element that is not NULL.",
    example: ["ARRAY_MAX(ARRAY[2, 7, 3])", "7"],
    specialize: extreme(1),
  },
  {
    name: "ARRAY_MIN",
    signatures: ["array: array"],
    returns: orderedElement,
    nullable: "always",
    summary: "The least element that is not NULL.",
    example: ["ARRAY_MIN(ARRAY[2, 7, 3])", "2"],
    specialize: extreme(-1),
  },
]);
