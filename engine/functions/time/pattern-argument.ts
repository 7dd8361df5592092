import { replaceWith, SqlError } from "../../sql/error";
import { quoteString } from "../../sql/quote";
import { tokenize, type Dialect } from "../../types/date-pattern/tokens";
import type { CallSite } from "../declaration";

export const STANDARD_PATTERN = "yyyy-MM-dd HH:mm:ss";

/** Letters that are legal, but beside the second letter are rarely what is meant. */
const LOOKALIKES = [
  ["Y", "M", "y", "Y is the year of the week, which differs around New Year. The calendar year is y."],
  ["D", "M", "d", "D is the day of the year. The day of the month is d."],
] as const;

/** Checks the argument at `position` if it is a constant pattern, and warns of the common slips. */
export function checkPattern({ args, warn }: CallSite, position: number, dialect: Dialect): void {
  const { value: pattern, span } = args.at(position) ?? {};
  if (typeof pattern !== "string") return;
  try {
    const letters = new Set(tokenize(pattern, dialect).map((token) => (token.kind === "field" ? token.letter : "")));
    for (const [letter, beside, meant, message] of LOOKALIKES) {
      if (!letters.has(letter) || !letters.has(beside)) continue;
      const mended = pattern.replace(/'[^']*'|[^']/g, (piece) => (piece === letter ? meant : piece));
      warn({ message, span, fix: span && replaceWith(span, quoteString(mended)) });
    }
    if (/%[a-zA-Z]/.test(pattern))
      warn({ message: "A % is plain text in a date pattern.", span, hint: `Write it like '${STANDARD_PATTERN}'.` });
  } catch (error) {
    throw error instanceof SqlError ? error.at(span) : error;
  }
}
