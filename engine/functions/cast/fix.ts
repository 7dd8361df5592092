import type { Fix } from "../../sql/error";
import type { Span } from "../../sql/span";
import { STRING, type LogicalType } from "../../types/logical-type";
import { isInterval, isString } from "../../types/predicates";
import { shapeText } from "../../types/text";

export function castFix(span: Span | undefined, to: LogicalType): Fix | undefined {
  if (!span || isInterval(to)) return undefined;
  const name = shapeText(isString(to) ? STRING : to);
  const edits = [
    { span: { start: span.start, end: span.start }, text: "CAST(" },
    { span: { start: span.end, end: span.end }, text: ` AS ${name})` },
  ];
  return { title: `Cast to ${name}`, edits };
}
