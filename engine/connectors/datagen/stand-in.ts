// Rows for a table whose real data is out of reach, with values guessed from each column's name and type.
import type { TableDefinition } from "../../catalog/table";
import { printExpression } from "../../sql/print";
import { powerOfTen, subtractExact } from "../../types/decimal";
import type { LogicalType } from "../../types/logical-type";
import { isDateTime, isInteger, isString } from "../../types/predicates";
import type { ConnectorTable, Source } from "../connector";
import { compileFakerExpression, textOf } from "../faker/compile";
import { wordSource } from "../faker/source";
import type { WordLists } from "../faker/words";
import { type Generator, integerBetween, repeated, rowGenerator } from "../generator/draw";
import { evenSchedule } from "../generator/source";
import { clockValue, mapGenerator } from "../generator/values";

const STAND_IN_ROWS_PER_SECOND = 10;

/** Identifiers repeat, in every table alike, so that groups have several rows and joins find partners. */
const IDENTIFIERS = 20;
const TIME_NAME = /\b(ts|time|timestamp|at|datetime|millis|epoch)$/;
const IDENTIFIER_NAME = /\b(id|key|no|code)$/;

/** By the words of a name, the first that fits. */
const TEXTS: readonly (readonly [RegExp, string])[] = [
  [TIME_NAME, "#{date.past '0','SECONDS'}"],
  [/\b(date|day|dt)$/, "#{date.past '0','SECONDS','yyyy-MM-dd'}"],
  [/\b(uuid|guid)\b/, "#{Internet.uuid}"],
  [/\bcurrency\b/, "#{regexify 'EUR|USD|GBP|JPY|CNY'}"],
  [/\bcountry\b/, "#{regexify 'US|DE|CN|IN|BR|JP|FR|GB'}"],
  [IDENTIFIER_NAME, `#{Random.nextInt '1','${IDENTIFIERS}'}`],
  [/\be?mail\b/, "#{Internet.safeEmailAddress}"],
  [/\bip\b/, "#{Internet.publicIpV4Address}"],
  [/\bagent\b/, "#{Internet.userAgent}"],
  [/\b(url|uri|page|path|link)\b/, "#{regexify '/(home|search|cart|checkout|help|item/[1-9])'}"],
  [/\b(phone|mobile)\b/, "#{PhoneNumber.cellPhone}"],
  [/\b(city|location)\b/, "#{regexify 'Berlin|Hangzhou|Lagos|Lima|London|Mumbai|Seattle|Tokyo'}"],
  [/\b(address|street)\b/, "#{Address.streetAddress}"],
  [/\b(region|zone)\b/, "#{regexify 'north|south|east|west'}"],
  [/\b(status|state)\b/, "#{regexify 'new|active|done|failed'}"],
  [/\b(action|event|behaviou?r|type)\b/, "#{regexify 'view|view|view|click|cart|buy'}"],
  [/\b(category|department)\b/, "#{regexify 'books|garden|music|sports|toys'}"],
  [/\b(symbol|ticker|stock)\b/, "#{Stock.nsdqSymbol}"],
  [/\b(product|item|sku)\b/, "#{regexify 'lamp|desk|chair|kettle|clock|rug|mug|shelf'}"],
  [/\blast name\b/, "#{Name.lastName}"],
  [/\b(name|user|username|customer|author)\b/, "#{regexify 'Ada|Bo|Chen|Dara|Emil|Femi|Gus|Hana|Ivo|Jun'}"],
  [/\b(message|msg|text|comment|description|title|body|content)\b/, "#{Lorem.sentence}"],
];

const RANGES: readonly (readonly [RegExp, number, number])[] = [
  [IDENTIFIER_NAME, 1, IDENTIFIERS],
  [/\bage\b/, 18, 80],
  [/\b(quantity|qty|count|cnt|rating|level)\b/, 1, 5],
  [/\b(temperature|temp)\b/, -5, 35],
  [/\b(lat|latitude|lon|lng|longitude)\b/, -90, 90],
  [/\b(partition|offset)$/, 0, 0],
];

/** "userId" and "USER_ID" are both "user id". */
function wordsOf(name: string): string {
  return name.replace(/(?<=[a-z])(?=[A-Z])|[\W_]+/g, " ").toLowerCase();
}

function numbers(name: string, type: LogicalType): Generator {
  const [, min, max] = RANGES.find(([pattern]) => pattern.test(wordsOf(name))) ?? [undefined, 1, 100];
  if (isInteger(type)) return integerBetween(min, max);
  if (type.kind !== "DECIMAL") {
    const round = type.kind === "FLOAT" ? Math.fround : Number;
    return (draw) => round((100 * min + draw.below(100 * (max - min))) / 100);
  }
  const greatest = subtractExact(powerOfTen(type.precision), 1);
  const [low, high] = [min, max].map((bound) => bound * 10 ** type.scale);
  return high <= greatest && Number.isSafeInteger(high) ? integerBetween(low, high) : integerBetween(0, greatest);
}

function plausible(name: string, type: LogicalType, words: WordLists): Generator {
  if (isDateTime(type)) {
    const valueAt = clockValue(type);
    return (draw) => valueAt(draw.time);
  }
  switch (type.kind) {
    case "CHAR":
    case "VARCHAR": {
      const source =
        TEXTS.find(([pattern]) => pattern.test(wordsOf(name)))?.[1] ?? "#{regexify 'alpha|beta|gamma|delta'}";
      const generate = textOf(compileFakerExpression(source, words));
      return (draw) => generate(draw).slice(0, type.length);
    }
    case "BOOLEAN":
      return (draw) => draw.random() < 0.5;
    case "BINARY":
    case "VARBINARY":
      return (draw) => new Uint8Array(Math.min(type.length, 4)).map(() => draw.bits());
    case "ARRAY": {
      const element = plausible(name.replace(/s$/, ""), type.element, words);
      return (draw) => repeated(draw, 1 + draw.below(3), element);
    }
    case "MULTISET":
      return mapGenerator(2, plausible(name, type.element, words), integerBetween(1, 3));
    case "MAP":
      return mapGenerator(2, plausible("", type.key, words), plausible("", type.value, words));
    case "ROW":
      return rowGenerator(type.fields.map((field) => plausible(field.name, field.type, words)));
    default:
      return type.kind === "BIGINT" && TIME_NAME.test(wordsOf(name)) ? (draw) => draw.time : numbers(name, type);
  }
}

/** Whether a computed column takes this one for seconds since 1970, as `TO_TIMESTAMP_LTZ(ts, 0)` does. */
function holdsSeconds({ columns }: TableDefinition, name: string): boolean {
  return columns.some((column) => {
    const sql =
      column.kind === "computed" ? printExpression(column.expression).replace(/[`\s]/g, "").toUpperCase() : "";
    return [`FROM_UNIXTIME(#)`, `FROM_UNIXTIME(#,`, `_LTZ(#,0)`, "(#*1000"].some((use) =>
      sql.includes(use.replace("#", name.toUpperCase())),
    );
  });
}

/** An endless stream for any schema, metadata columns included. It can be looked up by key too. */
export function standInSource({ definition }: ConnectorTable): Source {
  const key = definition.primaryKey?.columns.at(-1);
  return wordSource(evenSchedule(Infinity, STAND_IN_ROWS_PER_SECOND), ({ kind, name, type }, words) => {
    const counts = type.kind === "INT" || type.kind === "BIGINT";
    if (counts && holdsSeconds(definition, name)) return (draw) => Math.floor(draw.time / 1000);
    if (counts && kind === "metadata" && name === "offset") return (draw) => draw.row;
    if (name === key && (counts || isString(type)))
      return counts ? (draw) => draw.row + 1 : (draw) => String(draw.row + 1);
    return plausible(name, type, words);
  });
}
