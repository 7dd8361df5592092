// java.util.Formatter, as far as SQL's values reach it.
import { SqlError } from "../../sql/error";
import { negateExact } from "../../types/decimal";
import { INTEGER_BITS } from "../../types/integer";
import { hashJavaString, javaHash } from "../../types/java-hash";
import { type LogicalType, STRING } from "../../types/logical-type";
import { isFloating, isInteger, isTimestamp } from "../../types/predicates";
import { type Printer, valuePrinter } from "../../types/text";
import { timestampText } from "../../types/time-text";
import type { Integer, Timestamp, Value } from "../../types/value";
import { type Body, type BoundCall, scalarFunctions } from "../declaration";
import { scaledDouble } from "../math/rounding";
import { pairStart } from "./code-points";
import { checkResultLength } from "./lengths";
import { remembering } from "./memo";
import { fractionDigits } from "./printf-number";

interface Specifier {
  /** The position among the values, from 0. */
  readonly argument: number;
  readonly flags: string;
  readonly width: number;
  readonly precision?: number;
  /** In lower case. */
  readonly conversion: string;
  readonly upper: boolean;
}

interface Operand {
  readonly type: LogicalType;
  readonly print: Printer;
}

const MAX_PRECISION = 10_000;
const SPECIFIER = /%(?:([1-9]\d*)\$)?([-#+ 0,(<]*)(\d+)?(?:\.(\d+))?([bBhHsScCdoxXeEfgGaAtTn%])?|[^%]+/g;

/** The flags that each conversion takes, with a dot if it takes a precision. */
const ALLOWED: Readonly<Record<string, string>> = {
  b: "-<.",
  h: "-<.",
  s: "-<.",
  c: "-<",
  d: "-<+ 0,(",
  o: "-<#0",
  x: "-<#0",
  e: "-<#+ 0(.",
  f: "-<#+ 0,(.",
  g: "-<+ 0,(.",
  "%": "-",
  n: "",
};

function isLegal({ flags, width, precision, conversion }: Specifier): boolean {
  const used = [...flags, ...(precision === undefined ? "" : ".")];
  if (new Set(used).size < used.length || used.some((flag) => !ALLOWED[conversion].includes(flag))) return false;
  if (/(?=.*\+).* |(?=.*-).*0/.test(flags)) return false;
  return width > 0 ? conversion !== "n" : !/[-0]/.test(flags);
}

/** Plain text and specifiers, or `null` for a format that Java refuses. */
function parseFormat(format: string): readonly (string | Specifier)[] | null {
  const pieces: (string | Specifier)[] = [];
  let [next, argument] = [0, -1];
  for (const [text, position, flags, width = "0", digits, letter] of format.matchAll(SPECIFIER)) {
    if (flags === undefined) {
      pieces.push(text);
      continue;
    }
    if (letter === undefined) return null;
    const conversion = letter.toLowerCase();
    const precision = digits === undefined ? undefined : Number(digits);
    if (!(conversion in ALLOWED))
      throw new SqlError(`PRINTF in Weir has no %${letter}.`, { hint: "For times, use DATE_FORMAT." });
    if (Number(digits) > MAX_PRECISION) throw new SqlError(`PRINTF takes a precision of up to ${MAX_PRECISION}.`);
    checkResultLength("PRINTF", Number(width));
    if (!"%n".includes(conversion) && !flags.includes("<")) argument = position ? Number(position) - 1 : next++;
    const specifier = { argument, flags, width: Number(width), precision, conversion, upper: letter !== conversion };
    if (!isLegal(specifier)) return null;
    pieces.push("%n".includes(conversion) ? justified(conversion === "n" ? "\n" : "%", specifier) : specifier);
  }
  return pieces;
}

function justified(text: string, { flags, width, upper }: Specifier): string {
  const cased = upper ? text.toUpperCase() : text;
  return flags.includes("-") ? cased.padEnd(width) : cased.padStart(width);
}

function signed(digits: string, negative: boolean, { flags, width }: Specifier): string {
  const [open, close] = !negative ? [/[+ ]/.exec(flags)?.[0] ?? "", ""] : flags.includes("(") ? ["(", ")"] : ["-", ""];
  const grouped = flags.includes(",")
    ? digits.replace(/^\d+/, (whole) => whole.replace(/\B(?=(...)+$)/g, ","))
    : digits;
  const zeros = flags.includes("0") && digits !== "Infinity" ? width - open.length - close.length : 0;
  return open + grouped.padStart(zeros, "0") + close;
}

function integerText(value: Integer, bits: number, specifier: Specifier): string | undefined {
  const { conversion, flags, width } = specifier;
  if (conversion === "d") return signed(String(value).replace("-", ""), value < 0, specifier);
  if (conversion === "c") {
    return bits < 64 && value >= 0 && value <= 0x10ffff ? String.fromCodePoint(Number(value)) : undefined;
  }
  const prefix = flags.includes("#") ? (conversion === "x" ? "0x" : "0") : "";
  const digits = BigInt.asUintN(bits, BigInt(value)).toString(conversion === "x" ? 16 : 8);
  return prefix + digits.padStart(flags.includes("0") ? width - prefix.length : 0, "0");
}

function fractionText(value: Integer, type: LogicalType, specifier: Specifier): string {
  const negative = value < 0 || Object.is(value, -0);
  if (Number.isNaN(value)) return "NaN";
  if (value === Infinity || value === -Infinity) return signed("Infinity", negative, specifier);
  const size =
    type.kind === "DECIMAL"
      ? { unscaled: negative ? negateExact(value) : value, scale: type.scale }
      : scaledDouble(Math.abs(Number(value)));
  const digits = fractionDigits(size, specifier.conversion, specifier.precision);
  const pointed = specifier.flags.includes("#") && !digits.includes(".") ? digits.replace(/^\d+/, "$&.") : digits;
  return signed(pointed, negative, specifier);
}

function generalText(value: Value, { type, print }: Operand, conversion: string): string {
  if (conversion === "b") return String(value !== null && value !== false);
  if (value === null) return "null";
  if (conversion === "s") return print(value);
  return ((typeof value === "string" ? hashJavaString(value) : javaHash(value, type)) >>> 0).toString(16);
}

/** `undefined` if the conversion does not take the value's type. */
function converted(value: Value, operand: Operand, specifier: Specifier): string | undefined {
  const { conversion, precision } = specifier;
  const { type } = operand;
  if (value === null || "bsh".includes(conversion)) {
    const text = generalText(value, operand, conversion);
    return precision === undefined ? text : text.slice(0, pairStart(text, precision));
  }
  if ("efg".includes(conversion)) {
    return isFloating(type) || type.kind === "DECIMAL" ? fractionText(value as Integer, type, specifier) : undefined;
  }
  return isInteger(type) ? integerText(value as Integer, INTEGER_BITS[type.kind], specifier) : undefined;
}

/** As `LocalDateTime.toString`, which leaves out zeros at the end in groups. */
function localDateTimeText(value: Value): string {
  return timestampText(value as Timestamp, 9)
    .replace(" ", "T")
    .replace(/(:00)?\.0{9}$|(000){1,2}$/, "");
}

function printf({ args, environment }: BoundCall): Body {
  const formatOf = remembering(parseFormat);
  const operands = args.slice(1).map(({ type }): Operand => {
    const print = isTimestamp(type) ? localDateTimeText : valuePrinter(type, environment.zone);
    return { type, print: type.kind === "BOOLEAN" ? String : print };
  });
  return (format: string | null, ...values: Value[]) => {
    const pieces = format === null ? null : formatOf(format);
    if (pieces === null) return null;
    let result = "";
    for (const piece of pieces) {
      if (typeof piece === "string") {
        result += piece;
        continue;
      }
      const operand: Operand | undefined = operands[piece.argument];
      const text = operand && converted(values[piece.argument], operand, piece);
      if (text === undefined) return null;
      result += justified(text, piece);
    }
    return result;
  };
}

export const printfFunctions = scalarFunctions("string", [
  {
    name: "PRINTF",
    signatures: ["format: string, ...values: any"],
    returns: STRING,
    nullable: "always",
    takesNulls: true,
    acceptsBareNull: true,
    summary: "Formats values as Java's `String.format` does; NULL if the format does not fit them.",
    example: ["PRINTF('%s costs %,.2f', 'lamp', 1234.5e0)", "lamp costs 1,234.50"],
    specialize: printf,
  },
]);
