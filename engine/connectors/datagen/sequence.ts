import { addExact, fitPrecision, rescale, subtractExact } from "../../types/decimal";
import type { LogicalType } from "../../types/logical-type";
import { isBinary, isInteger, isString } from "../../types/predicates";
import { shapeText } from "../../types/text";
import type { Integer, Value } from "../../types/value";
import type { Generator } from "../generator/draw";
import type { FieldOptions } from "../generator/field-options";
import { integerOption, randomValues } from "./random";

export interface ColumnValues {
  readonly generate: Generator;
  /** The table ends with its shortest column. */
  readonly rows: number;
}

function bigEndian(number: Integer): Uint8Array {
  const view = new DataView(new ArrayBuffer(8));
  view.setBigInt64(0, BigInt(number));
  return new Uint8Array(view.buffer);
}

function numberAs(type: LogicalType): ((number: Integer) => Value) | undefined {
  if (isInteger(type)) return (number) => number;
  if (isString(type)) return String;
  if (isBinary(type)) return bigEndian;
  if (type.kind === "DECIMAL") return (number) => fitPrecision(rescale(number, 0, type.scale), type.precision);
  if (type.kind === "FLOAT") return (number) => Math.fround(Number(number));
  return type.kind === "DOUBLE" ? Number : undefined;
}

export function sequenceValues(field: FieldOptions, type: LogicalType): ColumnValues {
  // Flink lets these be called a sequence, and makes them as it otherwise would.
  if (["BOOLEAN", "DATE", "TIME"].includes(type.kind)) return { generate: randomValues(field, type), rows: Infinity };
  const convert = numberAs(type);
  if (!convert) {
    const hint = "Make a sequence of BIGINT, and compute this column from it.";
    throw field.options.error(
      field.key("kind"),
      `The ${shapeText(type)} column ${field.path} cannot be a sequence.`,
      hint,
    );
  }
  const [start, end] = ["start", "end"].map((name) =>
    integerOption(field, name, isInteger(type) ? type.kind : "BIGINT"),
  );
  if (end < start) throw field.options.invalid(field.key("end"), `must not be below the start, ${start}`);
  return { generate: (draw) => convert(addExact(start, draw.row)), rows: Number(subtractExact(end, start)) + 1 };
}
