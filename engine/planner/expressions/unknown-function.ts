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

/** For the functions that exist only in one clause of a query. */
function outOfPlace(name: string, span: Span): SqlError | undefined {
  const [, window, property] = /^(TUMBLE|HOP|SESSION|CUMULATE)(?:_(START|END|ROWTIME|PROCTIME))?$/.exec(name) ?? [];
  if (property) {
    return new SqlError(`${name} needs a ${window} with the same arguments in GROUP BY.`, {
      span,
      hint: "Over a window table function, select window_start, window_end or window_time.",
    });
  }
  if (window) return new SqlError(`${name} belongs in FROM, as in FROM ${name}(TABLE t, DESCRIPTOR(ts), …).`, { span });
  if (!/^(FIRST|LAST|PREV|NEXT|MATCH_ROWTIME|MATCH_PROCTIME)$/.test(name)) return undefined;
  const hint = name === "FIRST" || name === "LAST" ? `The aggregate function is ${name}_VALUE.` : undefined;
  return new SqlError(`${name} can be used only in MATCH_RECOGNIZE.`, { span, hint });
}

/** `span` is that of the name, and `others` are the functions of the catalog. */
export function unknownFunction(parts: readonly string[], span: Span, others: Iterable<string>): SqlError {
  const name = parts.join(".");
  const misplaced = outOfPlace(name.toUpperCase(), span);
  if (misplaced) return misplaced;
  const message = `There is no function ${name}.`;
  const form = REWRITTEN.get(name.toUpperCase());
  if (form) return new SqlError(message, { span, hint: `In Flink SQL, write ${form}.` });
  const renamed = RENAMED.get(name.toUpperCase());
  const known = builtInFunctions().flatMap((fn) => [fn.name, ...(fn.aliases ?? [])]);
  const near =
    renamed ??
    nearest(name, [...others, ...known.filter((candidate) => /^\w+$/.test(candidate) && candidate !== name)]);
  if (!near) return new SqlError(message, { span, hint: "SHOW FUNCTIONS lists those that exist." });
  const hint = renamed ? `Flink SQL calls it ${near}.` : `Did you mean ${near}?`;
  return new SqlError(message, { span, hint, fix: replaceWith(span, near) });
}
