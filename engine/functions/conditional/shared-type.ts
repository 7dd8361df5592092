import { SqlError } from "../../sql/error";
import { canCast } from "../../types/cast-rules";
import type { LogicalType } from "../../types/logical-type";
import { isString } from "../../types/predicates";
import { shapeText } from "../../types/text";
import { castFix } from "../cast/fix";
import type { Argument } from "../declaration";

type Rule = (types: readonly LogicalType[]) => LogicalType | undefined;

/** The one type of some values by `rule`, or an error at the first that does not fit. `what` starts a sentence. */
export function sharedType(args: readonly Argument[], rule: Rule, what: string): LogicalType {
  let shared = args[0].type;
  for (const { type, span } of args) {
    const next = rule([shared, type]);
    if (!next) {
      const fixable = canCast(type, shared) && !isString(type);
      throw new SqlError(`${what} need one type, but ${shapeText(type)} does not go with ${shapeText(shared)}.`, {
        span,
        hint: "Cast them to the same type.",
        fix: fixable ? castFix(span, shared) : undefined,
      });
    }
    shared = next;
  }
  if (shared.kind !== "NULL") return shared;
  throw new SqlError(`${what} are all NULL, so they have no type.`, {
    span: args[0].span,
    hint: "Give one a type, as in CAST(NULL AS STRING).",
  });
}
