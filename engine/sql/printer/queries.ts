import type { Alias, FromItem, GroupItem, Hint, Join, MatchRecognize, Pattern, Query, Select } from "../ast";
import { callText, orderText, partitionAndOrder, windowText } from "./calls";
import { expressionText, listText } from "./expressions";
import { namesText, spaced, type Style } from "./style";

function lines(...parts: readonly (string | false | undefined)[]): string {
  return parts.filter(Boolean).join("\n");
}

export function queryText(query: Query, style: Style): string {
  const nested = (inner: Query, ...bare: Query["kind"][]): string =>
    ["select", "values", "explicit-table", ...bare].includes(inner.kind)
      ? queryText(inner, style)
      : `(${queryText(inner, style)})`;
  switch (query.kind) {
    case "select":
      return selectText(query, style);
    case "values":
      return `VALUES ${query.rows.map((row) => `ROW(${listText(row.items, style)})`).join(",\n")}`;
    case "explicit-table":
      return `TABLE ${expressionText(query.name, style)}`;
    case "set-operation":
      return query.inputs.map((input) => nested(input)).join(`\n${spaced(query.operator, query.all && "ALL")}\n`);
    case "ordered":
      return lines(
        nested(query.query, "set-operation"),
        query.orderBy.length > 0 && `ORDER BY ${orderText(query.orderBy, style)}`,
        query.offset !== undefined && `OFFSET ${query.offset} ROWS`,
        query.limit !== undefined && `FETCH NEXT ${query.limit} ROWS ONLY`,
      );
    case "with": {
      const tables = query.tables.map((table) => `${aliasText(table, style)} AS (${queryText(table.query, style)})`);
      return `WITH ${tables.join(", ")} ${nested(query.body, "set-operation", "ordered")}`;
    }
  }
}

function hintsText(hints: readonly Hint[], style: Style): string | false {
  const texts = hints.map(({ name, values, properties }) => {
    const options = properties.map(({ key, value }) => `${style.string(key)} = ${style.string(value)}`);
    return `${style.name(name.name)}(${[...values.map(style.string), ...options].join(", ")})`;
  });
  return texts.length > 0 && `/*+ ${texts.join(", ")} */`;
}

function groupText(items: readonly GroupItem[], style: Style): string {
  const texts = items.map((item) => {
    switch (item.kind) {
      case "grouping-sets":
      case "rollup":
      case "cube":
        return `${item.kind.toUpperCase().replace("-", " ")}(${groupText(item.items, style)})`;
      case "row":
        return item.items.length === 1 ? expressionText(item, style) : `(${listText(item.items, style)})`;
      default:
        return expressionText(item, style);
    }
  });
  return texts.join(", ");
}

function selectText(select: Select, style: Style): string {
  const items = select.items.map(({ expression, alias }) =>
    spaced(expressionText(expression, style), alias && `AS ${style.name(alias.name)}`),
  );
  const windows = select.windows.map(({ name, window }) => `${style.name(name.name)} AS ${windowText(window, style)}`);
  return lines(
    spaced("SELECT", hintsText(select.hints, style), select.distinct && "DISTINCT", items.join(", ")),
    select.from && `FROM ${fromText(select.from, style)}`,
    select.where && `WHERE ${expressionText(select.where, style)}`,
    select.groupBy && spaced("GROUP BY", select.groupDistinct && "DISTINCT", groupText(select.groupBy, style)),
    select.having && `HAVING ${expressionText(select.having, style)}`,
    windows.length > 0 && `WINDOW ${windows.join(", ")}`,
    select.qualify && `QUALIFY ${expressionText(select.qualify, style)}`,
  );
}

function aliasText({ name, columns }: Pick<Alias, "name" | "columns">, style: Style): string {
  return spaced(style.name(name.name), columns && `(${namesText(columns, style)})`);
}

function joinText({ type, natural, left, right, on, using }: Join, style: Style): string {
  const rightText = right.kind === "join" ? `(${fromText(right, style)})` : fromText(right, style);
  if (type === "COMMA") return `${fromText(left, style)},\n${rightText}`;
  const condition = on ? `ON ${expressionText(on, style)}` : using && `USING (${namesText(using, style)})`;
  return lines(fromText(left, style), spaced(natural && "NATURAL", type, "JOIN", rightText, condition));
}

function unaliasedText(item: Exclude<FromItem, Join>, style: Style): string {
  switch (item.kind) {
    case "table": {
      const asOf = item.asOf && `FOR SYSTEM_TIME AS OF ${expressionText(item.asOf, style)}`;
      return spaced(expressionText(item.name, style), hintsText(item.hints, style), asOf);
    }
    case "derived-table":
      return spaced(item.lateral && "LATERAL", `(${queryText(item.query, style)})`);
    case "table-function":
      return spaced(item.lateral && "LATERAL", `TABLE(${callText(item.call, style)})`);
    case "unnest":
      return spaced(`UNNEST(${listText(item.args, style)})`, item.ordinality && "WITH ORDINALITY");
    case "match-recognize":
      return `${fromText(item.input, style)} MATCH_RECOGNIZE(\n${matchText(item, style)})`;
  }
}

function fromText(item: FromItem, style: Style): string {
  if (item.kind === "join") return joinText(item, style);
  return spaced(unaliasedText(item, style), item.alias && `AS ${aliasText(item.alias, style)}`);
}

function patternText(pattern: Pattern, style: Style, nested = false): string {
  if (pattern.kind === "pattern-variable") return style.name(pattern.name.name);
  if (pattern.kind === "pattern-repeat") {
    const inner = patternText(pattern.pattern, style, true);
    const repeated = pattern.pattern.kind === "pattern-repeat" ? `(${inner})` : inner;
    return `${repeated}{${pattern.min},${pattern.max ?? ""}}${pattern.reluctant ? "?" : ""}`;
  }
  const items = pattern.items.map((item) => patternText(item, style, true));
  if (pattern.kind === "pattern-permute") return `PERMUTE(${items.join(", ")})`;
  if (pattern.kind === "pattern-exclude") return `{- ${items[0]} -}`;
  const text = items.join(pattern.kind === "pattern-choice" ? " | " : " ");
  return nested ? `(${text})` : text;
}

function matchText(match: MatchRecognize, style: Style): string {
  const { afterMatch: skip, within } = match;
  const measures = match.measures.map(
    ({ name, expression }) => `${expressionText(expression, style)} AS ${style.name(name.name)}`,
  );
  const subsets = match.subsets.map(
    ({ name, variables }) => `${style.name(name.name)} = (${namesText(variables, style)})`,
  );
  const definitions = match.definitions.map(
    ({ name, expression }) => `${style.name(name.name)} AS ${expressionText(expression, style)}`,
  );
  const pattern = spaced(match.anchoredAtStart && "^", patternText(match.pattern, style), match.anchoredAtEnd && "$");
  return lines(
    partitionAndOrder(match, style),
    measures.length > 0 && `MEASURES ${measures.join(", ")}`,
    match.allRows && "ALL ROWS PER MATCH",
    skip && spaced("AFTER MATCH SKIP", skip.skip, skip.variable && style.name(skip.variable.name)),
    spaced(`PATTERN (${pattern})`, within && `WITHIN ${expressionText(within, style)}`),
    subsets.length > 0 && `SUBSET ${subsets.join(", ")}`,
    `DEFINE ${definitions.join(", ")}`,
  );
}
