import { builtInFunctions } from "../../functions/registry";
import { replaceWith, SqlError } from "../../sql/error";
import { nearest } from "../../sql/nearest";
import type { Span } from "../../sql/span";

/** Functions of other dialects that Flink has under another name, with the same arguments. */
const RENAMED = new Map(
  Object.entries({
    CHAR_LENGTH: ["LENGTH", "LEN", "STRLEN"],
    COALESCE: ["NVL", "ISNULL"],
    IF: ["IIF", "IFF"],
    POWER: ["POW"],
    UPPER: ["UCASE"],
    LOWER: ["LCASE"],
    RAND: ["RANDOM"],
    TRUNCATE: ["TRUNC"],
    NOW: ["GETDATE", "SYSDATE"],
    CARDINALITY: ["SIZE", "ARRAY_LENGTH", "ARRAY_SIZE"],
    LISTAGG: ["STRING_AGG", "GROUP_CONCAT"],
    ARRAY_AGG: ["COLLECT_LIST"],
    REGEXP: ["REGEXP_LIKE", "RLIKE"],
    JSON_VALUE: ["GET_JSON_OBJECT", "JSON_EXTRACT_SCALAR"],
    JSON_QUERY: ["JSON_EXTRACT"],
    JSON_STRING: ["TO_JSON"],
    STARTSWITH: ["STARTS_WITH"],
    ENDSWITH: ["ENDS_WITH"],
    TO_BASE64: ["BASE64"],
    UUID: ["GEN_RANDOM_UUID", "GENERATE_UUID"],
    FIRST_VALUE: ["ANY_VALUE"],
  }).flatMap(([name, others]) => others.map((other) => [other, name] as const)),
);

/** Those that take another form. */
const REWRITTEN = new Map(
  Object.entries({
    DATE_TRUNC: "FLOOR(time TO DAY)",
    DATEDIFF: "TIMESTAMPDIFF(DAY, from, to)",
    DATE_DIFF: "TIMESTAMPDIFF(DAY, from, to)",
    DATEADD: "TIMESTAMPADD(DAY, n, time)",
    DATE_ADD: "TIMESTAMPADD(DAY, n, time)",
    DATE_SUB: "TIMESTAMPADD(DAY, -n, time)",
    ADD_MONTHS: "TIMESTAMPADD(MONTH, n, time)",
    DATE_PART: "EXTRACT(DAY FROM time)",
    LAST_DAY: "FLOOR(day TO MONTH) + INTERVAL '1' MONTH - INTERVAL '1' DAY",
    TO_CHAR: "DATE_FORMAT(time, 'yyyy-MM-dd')",
    STRFTIME: "DATE_FORMAT(time, 'yyyy-MM-dd')",
    SPLIT_PART: "SPLIT_INDEX(text, separator, n - 1)",
    COUNT_IF: "COUNT(*) FILTER (WHERE condition)",
    EXPLODE: "CROSS JOIN UNNEST(array)",
    CONTAINS: "POSITION(part IN text) > 0",
  }),
);

/** `span` is that of the name, and `others` are the functions of the catalog. */
export function unknownFunction(parts: readonly string[], span: Span, others: Iterable<string>): SqlError {
  const name = parts.join(".");
  const message = `There is no function ${name}.`;
  const form = REWRITTEN.get(name.toUpperCase());
  if (form) return new SqlError(message, { span, hint: `In Flink SQL, write ${form}.` });
  const renamed = RENAMED.get(name.toUpperCase());
  const known = builtInFunctions().flatMap((fn) => [fn.name, ...(fn.aliases ?? [])]);
  const near = renamed ?? nearest(name, [...others, ...known.filter((candidate) => /^\w+$/.test(candidate))]);
  if (!near) return new SqlError(message, { span, hint: "SHOW FUNCTIONS lists those that exist." });
  const hint = renamed ? `Flink SQL calls it ${near}.` : `Did you mean ${near}?`;
  return new SqlError(message, { span, hint, fix: replaceWith(span, near) });
}
