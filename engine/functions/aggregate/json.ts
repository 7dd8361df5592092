// Values arrive as JSON text, or NULL: each has been through JSON_STRING.
import { SqlError } from "../../sql/error";
import { varchar } from "../../types/logical-type";
import type { Value } from "../../types/value";
import { aggregateFunctions, type Accumulator } from "../declaration";
import { quoteJson } from "../json/print";
import { append, removeFirst } from "./collecting";

function isLeftOut(onNull: Value, json: Value): boolean {
  return json === null && onNull === "ABSENT ON NULL";
}

const JSON_ARRAYAGG: Accumulator<Value[]> = {
  create: () => [],
  add: (items, onNull, json) => (isLeftOut(onNull, json) ? items : append(items, json ?? "null")),
  retract: (items, onNull, json) => (isLeftOut(onNull, json) ? items : removeFirst(items, json ?? "null")),
  merge: (items, later) => later.reduce(append, items),
  value: (items) => `[${items.join()}]`,
  size: (items) => items.length,
};

type Members = Map<string, string>;

function addMember(members: Members, key: string, json: string): Members {
  if (!members.has(key)) return members.set(key, json);
  throw new SqlError(`JSON_OBJECTAGG got the key '${key}' twice in one group.`, {
    hint: "Aggregate to one row for each key first.",
  });
}

const JSON_OBJECTAGG: Accumulator<Members> = {
  create: () => new Map(),
  add(members, onNull, key, json) {
    if (key === null) throw new SqlError("JSON_OBJECTAGG got a NULL key.", { hint: "Filter such rows out first." });
    return isLeftOut(onNull, json) ? members : addMember(members, key as string, (json ?? "null") as string);
  },
  retract(members, onNull, key, json) {
    if (!isLeftOut(onNull, json)) members.delete(key as string);
    return members;
  },
  merge(members, later) {
    for (const [key, json] of later) addMember(members, key, json);
    return members;
  },
  size: (members) => members.size,
  value(members) {
    const sortedKeys = [...members.keys()].sort();
    return `{${sortedKeys.map((key) => `${quoteJson(key)}:${members.get(key)}`).join()}}`;
  },
};

const TO_JSON = { returns: varchar(2000), nullable: "never", takesNulls: true, prepareLast: "JSON_STRING" } as const;

export const jsonAggregates = aggregateFunctions([
  {
    ...TO_JSON,
    name: "JSON_ARRAYAGG",
    signatures: ["onNull: symbol, value: any"],
    syntax: ["JSON_ARRAYAGG(value [{NULL | ABSENT} ON NULL])"],
    summary: "A JSON array of the values in order of arrival; NULLs are left out by default.",
    example: ["SELECT JSON_ARRAYAGG(s) FROM (VALUES ('a'), ('b')) AS t (s)", '["a","b"]'],
    accumulator: () => JSON_ARRAYAGG,
  },
  {
    ...TO_JSON,
    name: "JSON_OBJECTAGG",
    signatures: ["onNull: symbol, key: string, value: any"],
    syntax: ["JSON_OBJECTAGG([KEY] key VALUE value [{NULL | ABSENT} ON NULL])"],
    summary: "A JSON object with a member for each row, sorted by key; it fails if a key repeats.",
    example: ["SELECT JSON_OBJECTAGG(KEY k VALUE n) FROM (VALUES ('b', 1), ('a', 2)) AS t (k, n)", '{"a":2,"b":1}'],
    accumulator: () => JSON_OBJECTAGG,
  },
]);
