import { MalformedJson, parseJson } from "../../functions/json/parse";
import { isJsonArray, isJsonObject, type Json, JsonNumber, type JsonObject } from "../../functions/json/tree";
import { BadRecord, type ByteSource, quoted } from "../../formats/format";
import { json as jsonFormat } from "../../formats/json";
import { documentDecoder } from "../../formats/json/document";
import { parseRecord } from "../../formats/json/text";
import { Options } from "../../formats/options";
import { arrayOf, BOOLEAN, type LogicalType, mapOf, rowOf, type RowField, STRING } from "../../types/logical-type";
import { isBoolean, numberReading } from "./column-survey";
import { explainText, findTimes, type TextColumn, textColumn } from "./column-types";
import { type Guess, MOST_RECORDS } from "./guess";

/** An object with more names than this is taken to be keyed by data. */
const MOST_MEMBERS = 200;
const DEEPEST_SHAPE = 20;

interface JsonRecord {
  readonly object: JsonObject;
  readonly line: number;
}

/** All the values that were found at one path. */
interface Shape {
  readonly kinds: Set<"object" | "array" | "number" | "boolean" | "string">;
  readonly scalars: TextColumn;
  readonly members: Map<string, Shape>;
  items?: Shape;
}

function emptyShape(name: string): Shape {
  return { kinds: new Set(), scalars: textColumn(name), members: new Map() };
}

function add(shape: Shape, json: Json, line: number, depth: number): void {
  const { kinds, scalars, members } = shape;
  if (json === null) return;
  if (depth > DEEPEST_SHAPE) kinds.add("object").add("string");
  else if (isJsonObject(json)) {
    kinds.add("object");
    for (const [name, member] of json) {
      if (!members.has(name)) members.set(name, emptyShape(depth === 0 ? name : `${scalars.name}.${name}`));
      add(members.get(name) as Shape, member, line, depth + 1);
    }
  } else if (isJsonArray(json)) {
    kinds.add("array");
    for (const item of json) add((shape.items ??= emptyShape(scalars.name)), item, line, depth + 1);
  } else {
    kinds.add(json instanceof JsonNumber ? "number" : typeof json === "string" ? "string" : "boolean");
    scalars.samples.push({ text: json instanceof JsonNumber ? json.text : String(json), line });
  }
}

function allShapes(shape: Shape): Shape[] {
  return [shape, ...[...shape.members.values(), ...(shape.items ? [shape.items] : [])].flatMap(allShapes)];
}

function fieldsOf({ members }: Shape): RowField[] {
  return [...members].filter(([name]) => name.trim() !== "").map(([name, member]) => ({ name, type: typeOf(member) }));
}

/** What mixes containers with other values is text, which takes any JSON. */
function typeOf(shape: Shape): LogicalType {
  const { kinds, scalars, members, items } = shape;
  if (!kinds.has("object") && !kinds.has("array")) return scalars.type;
  if (kinds.size > 1) return STRING;
  if (kinds.has("array")) return arrayOf(items ? typeOf(items) : STRING);
  return fieldsOf(shape).length === 0 || members.size > MOST_MEMBERS ? mapOf(STRING, STRING) : rowOf(fieldsOf(shape));
}

function readRecords(file: ByteSource, settings: ReadonlyMap<string, string>): JsonRecord[] {
  const records: JsonRecord[] = [];
  const decoder = documentDecoder(new Options(settings, jsonFormat.options), (text) => {
    const object = parseRecord(text);
    if (!isJsonObject(object)) throw new BadRecord(`${quoted(text)} is no JSON object, and each row needs one.`);
    records.push({ object, line: cursor.line });
  });
  const cursor = decoder.start();
  try {
    while (records.length < MOST_RECORDS && decoder.next(cursor, file, () => {}));
  } catch (error) {
    throw error instanceof BadRecord ? new BadRecord(`On line ${cursor.line}: ${error.message}`, error.hint) : error;
  }
  return records;
}

/** Whether Flink reads the text: each line is empty, or one whole value. */
function isJsonLines(text: string): boolean {
  return text
    .split(/\r?\n/)
    .slice(0, -1)
    .every((line) => line === "" || !(parseJson(line, true) instanceof MalformedJson));
}

/** The member that holds the records, if the file is one object around one array of objects. */
function wrapperMember(records: readonly JsonRecord[]): string | undefined {
  const lists =
    records.length === 1
      ? [...records[0].object].filter(([, json]) => isJsonArray(json) && json.some(isJsonObject))
      : [];
  return lists.length === 1 ? lists[0][0] : undefined;
}

/** The rows inside Debezium messages, if that is what the records are. */
function debeziumRows(records: readonly JsonRecord[], guess: Guess): JsonRecord[] | undefined {
  const wrapped = records.every(({ object }) => object.has("schema") && object.has("payload"));
  const changes = records.map(({ object }) => (wrapped ? object.get("payload") : object));
  const isChange = (json: Json | undefined): json is JsonObject =>
    isJsonObject(json) &&
    /^[crud]$/.test(String(json.get("op"))) &&
    [json.get("before"), json.get("after")].some(isJsonObject);
  if (guess.options.size > 0 || !changes.every(isChange)) return undefined;
  guess.format = "debezium-json";
  if (wrapped) guess.options.set("schema-include", "true");
  guess.notes.push("The records are Debezium messages, so the table holds the rows that they change.");
  return changes.flatMap((change, i) =>
    [change.get("before"), change.get("after")]
      .filter(isJsonObject)
      .map((object) => ({ object, line: records[i].line })),
  );
}

/** Works out the layout and the columns of a JSON file, whose first whole lines are `text`. */
export function guessJson(file: ByteSource, text: string, isWide: boolean, guess: Guess): void {
  const { options, notes } = guess;
  guess.format = "json";
  let records = readRecords(file, options);
  const member = /^\s*\{/.test(text) ? wrapperMember(records) : undefined;
  if (member !== undefined) {
    options.set("weir.records", member);
    notes.push(`The rows are taken from the array ${quoted(member)}. The rest of the file is not read.`);
    records = readRecords(file, options);
  } else if (isWide || !text.endsWith("\n") || !isJsonLines(text)) {
    options.set("weir.layout", "document");
    notes.push("The file is not UTF-8 with one object a line, which is all that Flink reads.");
  }
  const root = emptyShape("");
  for (const { object, line } of (records.length > 0 && debeziumRows(records, guess)) || records)
    add(root, object, line, 0);

  const leaves = allShapes(root).filter(({ kinds }) => !kinds.has("object") && !kinds.has("array"));
  for (const { kinds, scalars } of leaves) {
    if (kinds.has("boolean") && isBoolean(scalars.samples)) scalars.type = BOOLEAN;
    const reading = scalars.samples.length > 0 ? numberReading(scalars.samples, ".") : undefined;
    if (!reading?.plain) continue;
    scalars.type = reading.type;
    if (kinds.has("string")) notes.push(`${scalars.name} has numbers in quotes, which are read as numbers.`);
  }
  const texts = leaves.filter(({ kinds }) => kinds.size === 1 && kinds.has("string")).map(({ scalars }) => scalars);
  if (guess.format === "json") findTimes(texts, guess, ["SQL", "ISO-8601"]);
  explainText(
    leaves.filter(({ kinds }) => kinds.size > 1).map(({ scalars }) => scalars),
    guess,
  );
  guess.fields = fieldsOf(root);
}
