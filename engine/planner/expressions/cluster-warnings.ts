// Warns where the SQL shows that a Flink 2.2 cluster would give a wrong answer. conformance/faults has each case.
import { converter } from "../../functions/cast/converter";
import type { Warning } from "../../sql/error";
import { isExact, isNumeric, isTimestamp } from "../../types/predicates";
import { shapeText } from "../../types/text";
import type { Call, Expr } from "./expr";

type Check = (args: readonly Expr[]) => Omit<Warning, "span"> | undefined;

const ON_A_CLUSTER = "On a Flink 2.2 cluster,";

/** Whether a number changes when it is cast to the type of `left` and back. */
function isLostIn(left: Expr, member: Expr): boolean {
  if (member.kind !== "literal" || !isNumeric(member.type)) return false;
  const there = converter(member.type, left.type, "UTC")(member.value);
  return converter(left.type, member.type, "UTC")(there) !== member.value;
}

const CHECKS: Readonly<Partial<Record<string, Check>>> = {
  IN([value, ...members]) {
    const left =
      value.kind === "call" && value.fn.name === "CAST" && value.span === value.args[0].span ? value.args[0] : value;
    if (!isNumeric(left.type) || !members.some((member) => isLostIn(left, member))) return undefined;
    const message = `${ON_A_CLUSTER} IN casts these values to ${shapeText(left.type)}, so it can match where = does not.`;
    return { message, hint: "Compare with = and OR, or cast the left side to a wider type." };
  },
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
  "%"([dividend, divisor]) {
    const { type } = dividend;
    const isWide = type.kind === "DECIMAL" && type.scale === 0 && type.precision > 18;
    if (!isWide || !isExact(divisor.type) || divisor.type.kind === "DECIMAL") return undefined;
    const message = `${ON_A_CLUSTER} a DECIMAL is cut to 64 bits before its remainder by an integer is taken.`;
    return { message, hint: "Make the divisor a DECIMAL, as in 7.0." };
  },
};

/** `result` is what the call became once constants were worked out. */
export function clusterWarning(call: Call, result: Expr): Warning | undefined {
  const { fn, args, type, span } = call;
  if (fn.category === "user") return undefined;
  if (!type.nullable && result.type.nullable) {
    return { message: `This is always NULL. ${ON_A_CLUSTER} its type is NOT NULL, so the query fails.`, span };
  }
  const warning = CHECKS[fn.name]?.(args);
  return warning && { ...warning, span };
}
