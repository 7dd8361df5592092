import { numberText } from "../../functions/json/print";
import { base64Text } from "../../functions/string/encoding";
import { decimalText } from "../../types/decimal";
import { doubleText, floatText } from "../../types/float-text";
import type { LogicalType } from "../../types/logical-type";
import { dateText, timestampText, timeText } from "../../types/time-text";
import type { Integer, Timestamp, Value } from "../../types/value";

export interface PrintStyle {
  /** Whether a timestamp has a T rather than a space. */
  readonly iso: boolean;
  /** Whether a decimal keeps its full scale, rather than losing trailing zeros as in 1.5 and 1E+2. */
  readonly plainDecimals: boolean;
}

/** The text of a value that is not NULL. A `bare` one is a number or a boolean, which is never put in quotes. */
export interface ScalarPrinter {
  readonly bare: boolean;
  print(value: Value): string;
}

/** A decimal as Java prints it once its trailing zeros are gone. */
export function strippedDecimalText(unscaled: Integer, scale: number): string {
  if (unscaled === 0) return "0";
  const all = String(unscaled);
  const digits = all.replace(/0+$/, "");
  return numberText(`${digits}e${all.length - digits.length - scale}`);
}

function withoutTrailingZeros(text: string): string {
  let end = text.length;
  while (text[end - 1] === "0") end--;
  return text.slice(0, text[end - 1] === "." ? end - 1 : end);
}

/** With only as many digits of a second as it needs. */
export function shortTimestampText(value: Timestamp): string {
  return withoutTrailingZeros(timestampText(value, typeof value === "number" ? 3 : 9));
}

/** Writes a value of a simple type as Flink's CSV and JSON formats do; undefined for any other type. */
export function scalarPrinter(type: LogicalType, style: PrintStyle): ScalarPrinter | undefined {
  switch (type.kind) {
    case "CHAR":
    case "VARCHAR":
      return { bare: false, print: (value) => value as string };
    case "FLOAT":
      return { bare: true, print: (value) => floatText(value as number) };
    case "DOUBLE":
      return { bare: true, print: (value) => doubleText(value as number) };
    case "DECIMAL": {
      const print = style.plainDecimals ? decimalText : strippedDecimalText;
      return { bare: true, print: (value) => print(value as Integer, type.scale) };
    }
    case "BINARY":
    case "VARBINARY":
      return { bare: false, print: (value) => base64Text(value as Uint8Array) };
    case "DATE":
      return { bare: false, print: (value) => dateText(value as number) };
    case "TIME":
      return { bare: false, print: (value) => timeText(value as number, type.precision) };
    case "TIMESTAMP":
    case "TIMESTAMP_LTZ": {
      const suffix = type.kind === "TIMESTAMP_LTZ" ? "Z" : "";
      const print = (value: Value): string => shortTimestampText(value as Timestamp) + suffix;
      return { bare: false, print: style.iso ? (value) => print(value).replace(" ", "T") : print };
    }
    case "ARRAY":
    case "MAP":
    case "MULTISET":
    case "ROW":
      return undefined;
    default:
      return { bare: true, print: String };
  }
}
