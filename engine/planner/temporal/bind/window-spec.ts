import type * as Ast from "../../../sql/ast";
import { describeDuration } from "../../../sql/duration";
import { SqlError } from "../../../sql/error";
import { nameText } from "../../../sql/quote";
import type { Span } from "../../../sql/span";
import { isTimestamp } from "../../../types/predicates";
import { typeText } from "../../../types/text";
import type { Scope } from "../../expressions/scope";
import type { Field } from "../../field";
import type { WindowSpec } from "../terms";
import { bindDuration, spanOf } from "./syntax";

/** The lengths that each kind of window takes after its time column, in order. */
export const WINDOW_LENGTHS = {
  TUMBLE: ["SIZE"],
  HOP: ["SLIDE", "SIZE"],
  CUMULATE: ["STEP", "SIZE"],
  SESSION: ["GAP"],
} as const;

export type WindowName = keyof typeof WINDOW_LENGTHS;

export function isWindowName(name: string | undefined): name is WindowName {
  return name !== undefined && Object.hasOwn(WINDOW_LENGTHS, name);
}

/** `args` are the window's lengths, then its offset if it has one. */
export function bindWindowSpec(name: WindowName, args: readonly Ast.Expression[], scope: Scope): WindowSpec {
  const [first, second] = WINDOW_LENGTHS[name].map((parameter, i) => {
    const role = `The ${parameter.toLowerCase()} of ${name}`;
    const length = bindDuration(args[i], scope, role);
    if (length <= 0) throw new SqlError(`${role} must be above zero.`, { span: spanOf(args[i], scope) });
    return length;
  });
  const offsetArgument = args.at(WINDOW_LENGTHS[name].length);
  const offset = offsetArgument ? bindDuration(offsetArgument, scope, `The offset of ${name}`) : 0;
  if (name === "SESSION") return { kind: "session", gap: first };
  if (name === "HOP") return { kind: "hop", slide: first, size: second, offset };
  if (name === "CUMULATE") {
    if (second % first !== 0) throw notAMultiple(name, "step", first, second, spanOf(args[1], scope));
    return { kind: "cumulate", step: first, size: second, offset };
  }
  if (Math.abs(offset) >= first) {
    const lengths = `${describeDuration(offset)} is not less than ${describeDuration(first)}`;
    throw new SqlError(`The offset of TUMBLE must be shorter than its size, and ${lengths}.`, {
      span: spanOf(args[1], scope),
    });
  }
  return { kind: "tumble", size: first, offset };
}

export function notAMultiple(name: WindowName, part: string, length: number, size: number, span?: Span): SqlError {
  const lengths = `the size is ${describeDuration(size)} and the ${part} is ${describeDuration(length)}`;
  return new SqlError(`The size of ${name} must be a whole multiple of its ${part}, but ${lengths}.`, {
    span,
    hint: length % size === 0 ? `The ${part} comes before the size: swap the two intervals.` : undefined,
  });
}

export function requireTimestamp(field: Field, consumer: string, span: Span | undefined): void {
  if (isTimestamp(field.type)) return;
  const name = nameText(field.name);
  const conversion = field.type.kind === "BIGINT" ? `TO_TIMESTAMP_LTZ(${name}, 3)` : `CAST(${name} AS TIMESTAMP(3))`;
  throw new SqlError(`${consumer} needs a timestamp, but ${name} is ${typeText(field.type)}.`, {
    span,
    hint: `Give the table a computed column such as "ts AS ${conversion}", with a watermark on it.`,
  });
}
