import { fakerExpressions } from "../../connectors/faker/samples";
import { quoteString } from "../../sql/quote";
import type { Span } from "../../sql/span";
import { isFakerExpression, type OptionHelp, type OptionSite } from "../options";
import { stringOf, wordOf } from "../outline";
import type { Place } from "../place";
import type { Completion, Completions } from "../types";
import { escapeSnippet } from "./snippets";

/** The string at the cursor, quotes included. One that is not closed on its line ends at the cursor. */
function stringSpan({ piece, offset }: Place): Span {
  if (!piece) return { start: offset, end: offset };
  const isClosed = piece.kind !== "string" || /^'[^\n]*'$/.test(piece.text);
  return { start: piece.start, end: isClosed ? piece.end : offset };
}

function keyItems({ known, written }: OptionSite, place: Place): Completion[] {
  const { group, index } = place.levels[0];
  const outer = place.levels.at(1);
  const isReset = wordOf(outer ? outer.group.items[outer.index - 1] : group.items[0]) === "RESET";
  const needsValue = !isReset && wordOf(group.items[place.piece ? index + 1 : index]) !== "=";
  const item = ({ key, summary, required, default: fallback }: OptionHelp): Completion => {
    const quoted = quoteString(key);
    const insert = needsValue ? `${escapeSnippet(quoted).replace("*", "$1")} = '$2'` : quoted;
    const detail = required ? "required" : fallback ? `default '${fallback}'` : undefined;
    return { label: key, kind: "option", insert, snippet: needsValue, detail, documentation: summary };
  };
  return known
    .filter(({ key }) => !written.has(key) || key === stringOf(place.piece))
    .toSorted((a, b) => Number(b.required ?? false) - Number(a.required ?? false))
    .map(item);
}

function valueItems({ known, valueOf }: OptionSite): Completion[] {
  const values = known.find(({ key }) => key === valueOf)?.values ?? [];
  return values.map(({ value, summary }) => ({
    label: value,
    kind: "value",
    insert: quoteString(value),
    documentation: summary,
  }));
}

/** Replaces the directive at the cursor, from its #{ on, or starts one there. */
function fakerItems({ text, offset }: Place, stringStart: number): Completions {
  const before = /#(?:\{[\w.]*)?$/.exec(text.slice(stringStart, offset))?.[0] ?? "";
  const after = before === "" ? "" : (/^[\w.]*\}?/.exec(text.slice(offset))?.[0] ?? "");
  const items = fakerExpressions().map(({ name, example }): Completion => {
    return { label: `#{${name}}`, kind: "value", insert: example.replaceAll("'", "''"), detail: example };
  });
  return { span: { start: offset - before.length, end: offset + after.length }, items };
}

export function optionItems(site: OptionSite, place: Place): Completions {
  if (place.piece?.kind === "string" && isFakerExpression(site)) return fakerItems(place, place.piece.start);
  return { span: stringSpan(place), items: site.valueOf === undefined ? keyItems(site, place) : valueItems(site) };
}
