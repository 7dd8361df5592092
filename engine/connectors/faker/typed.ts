import { converter } from "../../functions/cast/converter";
import { SqlError } from "../../sql/error";
import { fitsInteger } from "../../types/integer";
import { type LogicalType, STRING } from "../../types/logical-type";
import { isDateTime, isInteger, isString } from "../../types/predicates";
import { shapeText } from "../../types/text";
import type { Value } from "../../types/value";
import type { Generator } from "../generator/draw";
import { clockValue } from "../generator/values";
import { textOf } from "./compile";
import type { Values } from "./provider";

/** Gives an expression's values the type of the field at `path`. A value that does not fit is an error. */
export function typedValues(values: Values, type: LogicalType, path: string): Generator {
  function refuse(value: Value): never {
    throw new SqlError(`The faker expression for ${path} gave '${String(value)}', which is no ${shapeText(type)}.`);
  }
  if (isString(type)) return textOf(values);
  if (values.kind === "double" && type.kind === "DOUBLE") return values.generate;
  if (values.kind === "integer" && isInteger(type)) {
    return (draw) => {
      const value = values.generate(draw);
      return fitsInteger(value, type.kind) ? value : refuse(value);
    };
  }
  if ((values.kind === "instant" && isDateTime(type)) || (values.kind === "time-of-day" && type.kind === "TIME")) {
    const valueAt = clockValue(type);
    return (draw) => valueAt(values.generate(draw));
  }
  const generate = textOf(values);
  const convert = converter(STRING, type, "UTC");
  return (draw) => {
    const text = generate(draw);
    try {
      return convert(text) ?? refuse(text);
    } catch {
      return refuse(text);
    }
  };
}
