import { expectedAfter } from "../../sql/expectations";
import { shiftSpan } from "../../sql/span";
import { optionSiteAt } from "../options";
import { qualifierOf } from "../outline";
import type { Place } from "../place";
import type { Completion, Completions } from "../types";
import { keywordItems, typeItems } from "./keywords";
import { columnItems, functionItems, namespaceItems, tableItems } from "./names";
import { optionItems } from "./options";
import { snippetItems } from "./snippets";

/** What to offer when a mistake earlier in the statement keeps the parser from reaching the cursor. */
const GUESS: ReadonlySet<string> = new Set(["an expression", "a table name", "FROM", "WHERE", "GROUP BY", "JOIN"]);

function qualifiedItems(qualifier: readonly string[], expected: ReadonlySet<string>, place: Place): Completion[] {
  if (expected.has("a database name")) return namespaceItems(qualifier, place);
  const columns = expected.has("a table name") && expected !== GUESS ? [] : columnItems(qualifier, place);
  return columns.length > 0 ? columns : [...tableItems(qualifier, place), ...namespaceItems(qualifier, place)];
}

function bareItems(expected: ReadonlySet<string>, place: Place): Completion[] {
  const when = (wanted: boolean, items: () => Completion[]): Completion[] => (wanted ? items() : []);
  const isExpression = expected.has("an expression");
  return [
    ...when(isExpression || expected.has("a column name"), () => columnItems([], place)),
    ...when(expected.has("a table name"), () => tableItems([], place)),
    ...when(expected.has("a data type"), typeItems),
    ...when(expected.has("a database name") || expected.has("a catalog name"), () => namespaceItems([], place)),
    ...when(isExpression || expected.has("a table function") || expected.has("a function name"), () =>
      functionItems(place),
    ),
    ...keywordItems(expected),
    ...snippetItems(expected, place),
  ];
}

function withoutRepeats(items: readonly Completion[]): Completion[] {
  const seen = new Set<string>();
  return items.filter(({ label }) => !seen.has(label) && seen.add(label));
}

/** Gives all that fits the place, and leaves it to the editor to narrow that down by what has been typed. */
export function complete(place: Place): Completions {
  const { piece, offset, text, shift } = place;
  const typed = piece && piece.start < offset ? piece : undefined;
  const site = place.inComment ? undefined : optionSiteAt(place);
  if (site) {
    const { span, items } = optionItems(site, place);
    return { span: shiftSpan(span, shift), items };
  }
  // A name whose backtick is not closed yet runs on to the end of the statement.
  const runsOn = typed?.kind === "name" && !/^`[^\n]*`$/.test(typed.text);
  const span = { start: typed?.start ?? offset, end: typed && !runsOn ? typed.end : offset };
  if (place.inComment || typed?.kind === "string" || typed?.kind === "number")
    return { span: shiftSpan(span, shift), items: [] };
  const expected = expectedAfter(text.slice(0, span.start)) ?? GUESS;
  const qualifier = qualifierOf(place.levels[0].group.items, place.levels[0].index);
  const items = qualifier.length > 0 ? qualifiedItems(qualifier, expected, place) : bareItems(expected, place);
  return { span: shiftSpan(span, shift), items: withoutRepeats(items) };
}
