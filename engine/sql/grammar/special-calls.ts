import type { Expression } from "../ast";
import { callOf, symbol } from "./calls";
import {
  act,
  after,
  branch,
  closed,
  here,
  lastSpan,
  oneOf,
  nextSpan,
  optionalBranch,
  optionalPick,
  peek,
  pick,
  read,
  refuse,
  rule,
  since,
  textOf,
  when,
} from "./dsl";
import { expression } from "./expressions";
import { identifier } from "./names";
import { operand } from "./operands";

const UNIT_SYNONYMS: Readonly<Record<string, string>> = {
  DAYOFWEEK: "DOW",
  DAYOFYEAR: "DOY",
  FRAC_SECOND: "MICROSECOND",
};

/** Which units a function takes is for the function to say. */
const timeUnit = rule("timeUnit", (): Expression => {
  const start = here();
  const word = oneOf("a unit such as SECOND or DAY", [
    () => pick("YEAR", "MONTH", "DAY", "HOUR", "MINUTE", "SECOND"),
    () => identifier()?.name,
  ]);
  return act(() => {
    const unit = word.toUpperCase().replace(/^SQL_TSI_/, "");
    return symbol(UNIT_SYNONYMS[unit] ?? unit, since(start));
  });
});

function present(...args: (Expression | undefined)[]): Expression[] {
  return args.filter((arg) => arg !== undefined);
}

function rounding(): Expression[] {
  return present(expression(), after("TO", timeUnit));
}

function unitAndTwo(): Expression[] {
  return [closed(timeUnit(), ","), closed(expression(), ","), expression()];
}

const trimArguments = rule("trimArguments", (): Expression[] => {
  const start = here();
  const written = optionalPick("BOTH", "LEADING", "TRAILING");
  const span = written ? since(start) : lastSpan();
  const side = symbol(written ?? "BOTH", span);
  const space: Expression = { kind: "string", value: " ", span };
  return oneOf("an expression", [
    when(
      () => written !== undefined,
      () => [side, space, read("FROM") && expression()],
    ),
    () => {
      const head = expression();
      const tail = after("FROM", expression);
      return tail ? [side, head, tail] : [side, space, head];
    },
  ]);
});

/** Flink takes neither an operator nor parentheses in front of POSITION's IN. */
function needle(): Expression {
  const start = here();
  const bracketed = peek() === "(";
  const value = operand();
  if (bracketed)
    refuse("POSITION takes no parentheses in front of IN.", { span: since(start), hint: "Use LOCATE(part, text)." });
  return value;
}

const ARGUMENTS: Readonly<Record<string, () => Expression[]>> = {
  "EXTRACT (": () => [closed(timeUnit(), "FROM"), expression()],
  "FLOOR (": rounding,
  "CEIL (": rounding,
  "CEILING (": rounding,
  "TIMESTAMPADD (": unitAndTwo,
  "TIMESTAMPDIFF (": unitAndTwo,
  "TRIM (": () => trimArguments(),
  "POSITION (": () => present(closed(needle(), "IN"), expression(), after("FROM", expression)),
  "SUBSTRING (": () =>
    present(expression(), pick("FROM", ",") && expression(), optionalBranch({ FOR: expression, ",": expression })),
  "OVERLAY (": () =>
    present(closed(expression(), "PLACING"), closed(expression(), "FROM"), expression(), after("FOR", expression)),
};

/** The functions whose arguments are set apart by keywords. */
export const specialCall = rule("specialCall", (): Expression => {
  const nameSpan = nextSpan();
  const args = closed(branch(ARGUMENTS), ")");
  return callOf(textOf(nameSpan), nameSpan, args, since(nameSpan.start));
});
