import type { Statement } from "./ast";
import { locateStatements } from "./split";

const SET = /^(SET\s+)([\w.-]+)(\s*=\s*)('[^']*'|[^\s;']+)$/i;
const RESET = /^RESET\s+([\w.-]+)$/i;

/** `SET a.b=c` and `RESET a.b`, which are not SQL and which Flink's client still takes. */
export function parseUnquotedSetting(source: string): Statement | undefined {
  if (source.length > 2000 || !/SET\s+\w/i.test(source)) return undefined;
  const [only, another] = locateStatements(source);
  if (!only || another) return undefined;
  const { text, span } = only;
  const reset = RESET.exec(text);
  if (reset) return { kind: "reset", key: reset[1], span };
  const [, verb, key, equals, value] = SET.exec(text) ?? [];
  if (verb === undefined) return undefined;
  const keySpan = { start: span.start + verb.length, end: span.start + verb.length + key.length };
  const valueSpan = { start: keySpan.end + equals.length, end: span.end };
  const property = {
    key,
    value: value.replaceAll("'", ""),
    keySpan,
    valueSpan,
    span: { ...span, start: keySpan.start },
  };
  return { kind: "set", property: { kind: "property", ...property }, unquoted: true, span };
}
