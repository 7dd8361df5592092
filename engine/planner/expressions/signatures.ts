// Finds the signature that a call's arguments fit, or explains why there is none.
import { castFix } from "../../functions/cast/fix";
import type { Argument, CallSite, Declaration } from "../../functions/declaration";
import { familyFor, parameterAt, signaturesOf, takesCount, usages, type Signature } from "../../functions/signature";
import { SqlError, type Fix } from "../../sql/error";
import type { Span } from "../../sql/span";
import { counted } from "../../sql/wording";
import { canCast } from "../../types/cast-rules";
import { STRING, type LogicalType } from "../../types/logical-type";
import { isString } from "../../types/predicates";
import { shapeText } from "../../types/text";

export function bareNull(span: Span | undefined, likelyType: LogicalType = STRING): SqlError {
  return new SqlError("A bare NULL has no type here.", {
    span,
    hint: `Give it one: CAST(NULL AS ${shapeText(isString(likelyType) ? STRING : likelyType)}).`,
    fix: castFix(span, likelyType),
  });
}

function misfits(signature: Signature, args: readonly Argument[]): number[] {
  return args.flatMap(({ type }, i) => (familyFor(parameterAt(signature, i), type) ? [] : [i]));
}

/** For each argument, the type that its parameter has it cast to, if any. */
export function matchSignature(fn: Declaration, call: CallSite): (LogicalType | undefined)[] {
  const { args } = call;
  const candidates = signaturesOf(fn).filter((signature) => takesCount(signature, args.length));
  const signature = candidates.find((candidate) => misfits(candidate, args).length === 0);
  if (!signature) throw mismatch(fn, call, candidates);
  return args.map(({ type, span }, i) => {
    const parameter = parameterAt(signature, i);
    const family = familyFor(parameter, type);
    if (type.kind === "NULL" && !fn.acceptsBareNull) {
      const sibling = args.find((other) => other.type.kind !== "NULL" && family?.accepts(other.type));
      throw bareNull(span, sibling?.type ?? family?.typical);
    }
    return family?.casts ? family.typical : undefined;
  });
}

function mismatch(fn: Declaration, { name, args, span }: CallSite, candidates: readonly Signature[]): SqlError {
  const forms = `Write it as ${usages(fn).join(", or as ")}.`;
  if (candidates.length === 0) {
    return new SqlError(`${name} cannot take ${counted(args.length, "argument")}.`, { span, hint: forms });
  }
  const types = args.map((arg) => arg.type);
  const shown = args.slice(0, 8).map(({ type, value }) => (type.kind === "SYMBOL" ? String(value) : shapeText(type)));
  const given = shown.length > 1 ? `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}` : shown[0];
  const advice = fn.advice?.(types);
  return new SqlError(`${name === "NEGATE" ? "The sign -" : name} cannot be applied to ${given}.`, {
    span,
    hint: advice ?? forms,
    fix: advice ? undefined : castOfMisfit(args, candidates),
  });
}

/** If one argument alone stands in the way, and a cast can mend it. */
function castOfMisfit(args: readonly Argument[], candidates: readonly Signature[]): Fix | undefined {
  for (const signature of candidates) {
    const [position, ...others] = misfits(signature, args);
    const { typical } = parameterAt(signature, position).families[0];
    if (others.length === 0 && typical && canCast(args[position].type, typical)) {
      return castFix(args[position].span, typical);
    }
  }
  return undefined;
}
