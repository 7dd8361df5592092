import { SqlError } from "../../sql/error";
import { canCastImplicitly } from "../../types/cast-rules";
import { mergedType } from "../../types/common-type";
import { arrayOf, type LogicalType } from "../../types/logical-type";
import { componentTypes, isString } from "../../types/predicates";
import { shapeText } from "../../types/text";
import type { CallSite } from "../declaration";

/** The type of an array's elements, or of a map's keys (0) or values (1). */
export function partType(collection: LogicalType, position = 0): LogicalType {
  const part: LogicalType | undefined = componentTypes(collection)[position];
  if (!part) throw new SqlError("A bare NULL has no elements.", { hint: "Give it a type: CAST(NULL AS ARRAY<INT>)." });
  return part;
}

export function firstType({ args }: CallSite): LogicalType {
  return args[0].type;
}

/** For a function whose other arguments may be a bare NULL. */
export function firstArrayType({ args: [{ type }] }: CallSite): LogicalType {
  return { ...arrayOf(partType(type)), nullable: type.nullable };
}

/** Casts all the arguments to the one type that holds them. */
export function toMergedType({ name, args }: CallSite): LogicalType[] {
  const merged = mergedType(args.map(({ type }) => type));
  if (merged) return args.map(() => merged);
  throw new SqlError(`${name} finds no common type for ${args.map(({ type }) => shapeText(type)).join(" and ")}.`);
}

/** Casts the second argument to the type of the first one's elements. A string is neither cut nor padded. */
export function toElementType({ name, args: [array, { type, span }] }: CallSite): (LogicalType | undefined)[] {
  const element = partType(array.type);
  if (canCastImplicitly(type, element)) return [undefined, isString(type) ? undefined : element];
  throw new SqlError(`${name} cannot take a value of type ${shapeText(type)} for an array of ${shapeText(element)}.`, {
    hint: `CAST the value to ${shapeText(element)}, or the array to ARRAY<${shapeText(type)}>.`,
    span,
  });
}
