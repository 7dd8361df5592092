// Which tables and columns can be named at the cursor. The statement is unfinished, so its FROM clause is cut out of
// the outline, and each table in it is bound on its own by the real binder.
import type { Relation } from "../catalog/objects";
import { queryFields } from "../planner";
import { unlessRefused } from "../sql/error";
import { words } from "../sql/keywords";
import { parseDataType, parseStatement } from "../sql/parse";
import { quoteName } from "../sql/quote";
import { columnFacts, type ColumnFacts } from "../statements/describe";
import { startExecution } from "../statements/execute";
import { NULL_TYPE } from "../types/logical-type";
import { resolveType } from "../types/resolve";
import { dottedNameFrom, isComma, nameOf, splitAt, wordOf, type Item, type Level } from "./outline";
import { relationNamed, type Place } from "./place";

export interface Source {
  /** What qualifies its columns. */
  readonly name?: string;
  readonly columns: readonly ColumnFacts[];
}

const SET_OPERATORS = words("UNION INTERSECT EXCEPT ;");
const AFTER_FROM = words("WHERE GROUP HAVING WINDOW QUALIFY ORDER LIMIT OFFSET FETCH");
const AFTER_TABLE = words("ON USING LEFT RIGHT FULL INNER CROSS NATURAL");

function textOf(items: readonly Item[], { text }: Place): string {
  return items.length === 0 ? "" : text.slice(items[0].start, items[items.length - 1].end);
}

function upTo(items: readonly Item[], stops: ReadonlySet<string>): readonly Item[] {
  const end = items.findIndex((item) => stops.has(wordOf(item)));
  return end === -1 ? items : items.slice(0, end);
}

/** The tables of every WITH around the cursor that are complete before it, outermost first. */
export function commonTables(place: Place): { readonly name: string; readonly text: string }[] {
  return place.levels.toReversed().flatMap(({ group: { items }, index }) => {
    const start = items.findLastIndex((item, i) => i < index && wordOf(item) === "WITH" && nameOf(items[i + 1]));
    if (start === -1) return [];
    return splitAt(upTo(items.slice(start + 1, index), words("SELECT VALUES")), isComma).flatMap((table) => {
      const name = nameOf(table[0]);
      return name !== undefined && wordOf(table.at(-2)) === "AS" ? [{ name, text: textOf(table, place) }] : [];
    });
  });
}

function columnsOf(select: string, place: Place): readonly ColumnFacts[] | undefined {
  const tables = commonTables(place).map(({ text }) => text);
  const bind = (sql: string): readonly ColumnFacts[] | undefined => {
    const statement = parseStatement(sql);
    return statement.kind === "query" ? queryFields(statement.query, startExecution(place.context, [])) : undefined;
  };
  return (
    (tables.length > 0 ? unlessRefused(() => bind(`WITH ${tables.join(", ")} ${select}`)) : undefined) ??
    unlessRefused(() => bind(select))
  );
}

function sourceOf(relation: Relation | undefined): Source[] {
  return relation ? [{ name: relation.path.name, columns: columnFacts(relation) }] : [];
}

/** A table of the catalog needs no binding, so its columns are known even while its options are wrong. */
function namedColumns(parts: readonly string[], place: Place): readonly ColumnFacts[] | undefined {
  const isCommon = parts.length === 1 && commonTables(place).some(({ name }) => name === parts[0]);
  if (isCommon) return columnsOf(`SELECT * FROM ${quoteName(parts[0])}`, place);
  return sourceOf(relationNamed(parts, place)).at(0)?.columns;
}

/** The name that follows a FROM item, or else the table's own. */
function aliasOf(items: readonly Item[]): string | undefined {
  const hasColumnList = items.length > 2 && items.at(-1)?.kind === "group" && nameOf(items.at(-2)) !== undefined;
  return nameOf(items.at(hasColumnList ? -2 : -1));
}

/** The first `TABLE t` among the arguments of a table function, at any depth. */
function tableArgument(items: readonly Item[]): string[] {
  for (const [i, item] of items.entries()) {
    const parts =
      item.kind === "group" ? tableArgument(item.items) : wordOf(item) === "TABLE" ? dottedNameFrom(items, i + 1) : [];
    if (parts.length > 0) return parts;
  }
  return [];
}

function itemSource(items: readonly Item[], earlier: readonly string[], place: Place): Source {
  const name = aliasOf(items);
  const holdsCursor = items.some(
    (item) => item.kind === "group" && item.start < place.offset && (place.offset < item.end || !item.closed),
  );
  const leading = dottedNameFrom(items, 0);
  if (holdsCursor) {
    // In the arguments of a window function, or in MATCH_RECOGNIZE, it is the input's columns that can be named.
    const argument = tableArgument(items);
    return { columns: namedColumns(argument.length > 0 ? argument : leading, place) ?? [] };
  }
  if (!items.some((item) => item.kind === "group")) return { name, columns: namedColumns(leading, place) ?? [] };
  const text = textOf(items, place);
  const lateral = (): readonly ColumnFacts[] | undefined =>
    name === undefined
      ? undefined
      : columnsOf(`SELECT ${quoteName(name)}.* FROM ${[...earlier, text].join(", ")}`, place);
  return { name, columns: columnsOf(`SELECT * FROM ${text}`, place) ?? lateral() ?? [] };
}

/** The tables of the SELECT that holds the cursor at this level, if there is one. */
function selectSources({ group, index }: Level, place: Place): Source[] {
  const start = group.items.findLastIndex((item, i) => i < index && SET_OPERATORS.has(wordOf(item))) + 1;
  const select = upTo(group.items.slice(start), SET_OPERATORS);
  const from = select.findIndex(
    (item, i) =>
      wordOf(item) === "FROM" && (wordOf(select[i - 1]) !== "DISTINCT" || wordOf(select[i - 2]) === "SELECT"),
  );
  const verb = select.findIndex((item) => wordOf(item) === "SELECT");
  if (from === -1 || verb === -1 || index <= start + verb) return [];
  const tables = splitAt(upTo(select.slice(from + 1), AFTER_FROM), (item) => isComma(item) || wordOf(item) === "JOIN");
  const items = tables.map((table) => upTo(table, AFTER_TABLE));
  const texts = items.map((item) => textOf(item, place));
  return items.map((item, i) => itemSource(item, texts.slice(0, i), place));
}

function declaredColumns(elements: readonly Item[], place: Place): ColumnFacts[] {
  return splitAt(elements, isComma).flatMap(([first, ...rest]) => {
    const name = nameOf(first);
    const typeText = textOf(upTo(rest, words("METADATA COMMENT PRIMARY CONSTRAINT")), place);
    const type = name === undefined ? undefined : unlessRefused(() => resolveType(parseDataType(typeText)));
    return name === undefined ? [] : [{ name, type: type ?? NULL_TYPE }];
  });
}

/** The table that the statement creates, alters or fills. */
function targetSources(place: Place): Source[] {
  const { items } = place.levels[place.levels.length - 1].group;
  const verb = wordOf(items[0]);
  const noun = items.findIndex((item) => /^(?:TABLE|INTO|OVERWRITE)$/.test(wordOf(item)));
  if (verb === "ALTER" || verb === "INSERT") return sourceOf(relationNamed(dottedNameFrom(items, noun + 1), place));
  const schema = verb === "CREATE" && noun !== -1 ? items.find((item) => item.kind === "group") : undefined;
  return schema ? [{ columns: declaredColumns(schema.items, place) }] : [];
}

/** The nearest first. */
export function sourcesAt(place: Place): Source[] {
  const inSelect = place.levels.some(({ group, index }) =>
    group.items.slice(0, index).some((item) => wordOf(item) === "SELECT"),
  );
  return inSelect ? place.levels.flatMap((level) => selectSources(level, place)) : targetSources(place);
}

/** The columns, or the fields of a row, that can follow a qualifier. */
export function membersOf(qualifier: readonly string[], sources: readonly Source[]): readonly ColumnFacts[] {
  const owner = sources.find(({ name }) => name !== undefined && name === qualifier[0]);
  let members = owner?.columns ?? sources.flatMap((source) => source.columns);
  for (const name of qualifier.slice(owner ? 1 : 0)) {
    const type = members.find((member) => member.name === name)?.type;
    // A pattern variable stands for a row of the input.
    if (!type && qualifier.length === 1) return sources.find((source) => source.name === undefined)?.columns ?? [];
    members = type?.kind === "ROW" ? type.fields : [];
  }
  return members;
}
