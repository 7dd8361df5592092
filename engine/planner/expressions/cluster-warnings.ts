// Warns where the SQL shows that a Flink 2.2 cluster would break, or give a wrong answer that conformance/faults records.
import { converter } from "../../functions/cast/converter";
import type { Warning } from "../../sql/error";
import type { Span } from "../../sql/span";
import { isBinary, isExact, isInteger, isNumeric, isString, isTimestamp } from "../../types/predicates";
import { shapeText } from "../../types/text";
import { isCall, type Call, type Expr } from "./expr";

type Check = (args: readonly Expr[]) => Omit<Warning, "span"> | undefined;

const ON_A_CLUSTER = "On a Flink 2.2 cluster,";

/** Whether a number can change when it is cast to the type of `left` and back. */
function isLostIn(left: Expr, member: Expr): boolean {
  if (member.kind !== "literal") return isInteger(left.type) && isNumeric(member.type) && !isInteger(member.type);
  if (!isExact(member.type)) return false;
  const there = converter(member.type, left.type, "UTC")(member.value);
  return converter(left.type, member.type, "UTC")(there) !== member.value;
}

function textAgainstBoolean(args: readonly Expr[]): Omit<Warning, "span"> | undefined {
  if (!args.some(({ type }) => type.kind === "BOOLEAN") || !args.some(({ type }) => isString(type))) return undefined;
  return { message: `${ON_A_CLUSTER} a BOOLEAN never equals a string.`, hint: "Write TRUE or FALSE without quotes." };
}

/** `what` is valid SQL that Weir runs. */
export function crashWarning(what: string, hint: string, span?: Span): Warning {
  return { message: `${ON_A_CLUSTER} ${what} can fail with an internal error.`, hint, span };
}

function ofSmallInteger(name: string): Check {
  return ([{ type }]) =>
    type.kind === "TINYINT" || type.kind === "SMALLINT"
      ? crashWarning(`${name} of a ${type.kind}`, "Cast it to INT.")
      : undefined;
}

function ofBytes(name: string): Check {
  return ([{ type }]) => (isBinary(type) ? crashWarning(`${name} of bytes`, "Compare them in a CASE.") : undefined);
}

const CHECKS: Readonly<Partial<Record<string, Check>>> = {
  ITEM([collection, index]) {
    const { type } = collection;
    const element = type.kind === "ARRAY" ? type.element : type.kind === "MAP" ? type.value : undefined;
    if (!element || element.nullable || index.kind === "literal") return undefined;
    const message = `${ON_A_CLUSTER} a missing element of a NOT NULL type gives -1 or blanks instead of NULL.`;
    return { message, hint: "Cast the array or map to a type with nullable elements." };
  },
  "CEIL TO"([time, unit]) {
    const name = unit.kind === "literal" ? String(unit.value) : "";
    if (time.type.kind === "DATE" && name === "DAY")
      return { message: `${ON_A_CLUSTER} CEIL of a DATE to DAY is the next day.` };
    if (!isTimestamp(time.type) || !/^(WEEK|MONTH|QUARTER|YEAR)$/.test(name)) return undefined;
    return { message: `${ON_A_CLUSTER} CEIL to ${name} ignores the time of day, so it can round down.` };
  },
  SIGN: ofSmallInteger("SIGN"),
  TRUNCATE: ofSmallInteger("TRUNCATE"),
  GREATEST: ofBytes("GREATEST"),
  LEAST: ofBytes("LEAST"),
  "=": textAgainstBoolean,
  "<>": textAgainstBoolean,
  "IS DISTINCT FROM"([a, b]) {
    if (!isCall(a, "ROW") && !isCall(b, "ROW")) return undefined;
    return { message: `${ON_A_CLUSTER} two written rows are distinct only if all their fields are.` };
  },
  "%"([dividend, divisor]) {
    const { type } = dividend;
    const isWide = type.kind === "DECIMAL" && type.scale === 0 && type.precision > 18;
    if (!isWide || !isExact(divisor.type) || divisor.type.kind === "DECIMAL") return undefined;
    const message = `${ON_A_CLUSTER} a DECIMAL is cut to 64 bits before its remainder by an integer is taken.`;
    return { message, hint: "Make the divisor a DECIMAL, as in 7.0." };
  },
};

export function inListWarning(value: Expr, members: readonly Expr[], span: Span | undefined): Warning | undefined {
  if (!isNumeric(value.type) || members.length < 2 || !members.some((member) => isLostIn(value, member)))
    return undefined;
  const message = `${ON_A_CLUSTER} IN casts these values to ${shapeText(value.type)}, so it can match where = does not.`;
  return { message, span, hint: "Compare with = and OR, or cast the left side to a wider type." };
}

/** `written` are the arguments before implicit casts, and `result` is the call once constants are worked out. */
export function clusterWarning({ fn, type, span }: Call, written: readonly Expr[], result: Expr): Warning | undefined {
  if (fn.category === "user") return undefined;
  if (!type.nullable && result.type.nullable) {
    return { message: `This is always NULL. ${ON_A_CLUSTER} its type is NOT NULL, so the query fails.`, span };
  }
  const warning = CHECKS[fn.name]?.(written);
  return warning && { ...warning, span };
}
