import type { Span } from "../../engine/sql/span";

/** About as many characters as are shown on each side. */
const CONTEXT = 200;

export interface Excerpt {
  readonly before: string;
  readonly own: string;
  readonly after: string;
}

/** A part of a statement among the words around it: "a, b" says little without its GROUP BY. */
export function excerpt(text: string, statement: Span, { start, end }: Span): Excerpt {
  const [before, after] = [text.slice(statement.start, start), text.slice(end, statement.end)];
  return {
    before: before.length > CONTEXT ? before.slice(-CONTEXT).replace(/^\w*/, "…") : before,
    own: text.slice(start, end),
    after: after.length > CONTEXT ? after.slice(0, CONTEXT).replace(/\w*$/, "…") : after,
  };
}
