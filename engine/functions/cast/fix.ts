import type { Fix } from "../../sql/error";
import type { Span } from "../../sql/span";
import { STRING, type LogicalType } from "../../types/logical-type";
import { isInterval, isString } from "../../types/predicates";
import { shapeText } from "../../types/text";

/** Puts text on both sides of a span. */
export function wrapFix({ start, end }: Span, before: string, after: string, title: string): Fix {
  const edits = [
    { span: { start, end: start }, text: before },
    { span: { start: end, end }, text: after },
  ];
  return { title, edits };
}

export function castFix(span: Span | undefined, to: LogicalType): Fix | undefined {
  if (!span || isInterval(to)) return undefined;
  const name = shapeText(isString(to) ? STRING : to);
  return wrapFix(span, "CAST(", ` AS ${name})`, `Cast to ${name}`);
}
