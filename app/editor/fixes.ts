import type { Fix } from "../../engine/sql/error";

export function applyFix(text: string, { edits }: Fix): string {
  const lastFirst = edits.toReversed().sort((left, right) => right.span.start - left.span.start);
  return lastFirst.reduce(
    (result, edit) => result.slice(0, edit.span.start) + edit.text + result.slice(edit.span.end),
    text,
  );
}
