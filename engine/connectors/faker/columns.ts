import { SqlError } from "../../sql/error";
import { hashKey, type HashKey } from "../../types/identity";
import type { LogicalType } from "../../types/logical-type";
import { isBinary, isComposite, isInterval } from "../../types/predicates";
import { shapeText } from "../../types/text";
import { MapValue, type Row, type Value } from "../../types/value";
import { Draw, type Generator, repeated, rowGenerator, withNulls } from "../generator/draw";
import type { FieldOptions } from "../generator/field-options";
import { mapGenerator } from "../generator/values";
import { compileFakerExpression } from "./compile";
import { typedValues } from "./typed";
import { WordLists } from "./words";

/** Tries an expression that needs no words on one row, so that one of the wrong type is refused before any job runs. */
function tryOut(source: string, type: LogicalType, path: string): void {
  const words = new WordLists();
  const generate = typedValues(compileFakerExpression(source, words), type, path);
  if (words.isEmpty) generate(new Draw());
}

function scalarValues(field: FieldOptions, type: LogicalType, words: WordLists): Generator {
  const { options, path } = field;
  const key = field.key("expression");
  if (isBinary(type) || isInterval(type) || isComposite(type))
    throw options.error(key, `A faker expression cannot make the ${shapeText(type)} of ${path}.`);
  if (!options.has(key)) {
    const similar = [...options.all.keys()].find((other) => other.toLowerCase() === key.toLowerCase());
    const hint = similar ? `'${similar}' differs from it in letter case.` : `Add '${key}' = '#{...}'.`;
    throw options.error(key, `A faker table needs an expression for ${path}.`, hint);
  }
  try {
    tryOut(options.text(key), type, path);
  } catch (error) {
    throw error instanceof SqlError ? options.error(key, error.message, error.hint) : error;
  }
  return typedValues(compileFakerExpression(options.text(key), words), type, path);
}

function multisetOf(elements: Row): MapValue {
  const counts = new Map<HashKey, [Value, number]>();
  for (const element of elements) counts.set(hashKey(element), [element, (counts.get(hashKey(element))?.[1] ?? 0) + 1]);
  const entries = [...counts.values()];
  return new MapValue(
    entries.map(([element]) => element),
    entries.map(([, count]) => count),
  );
}

function presentValues(field: FieldOptions, type: LogicalType, words: WordLists): Generator {
  const { options } = field;
  const length = field.length(1);
  const isCollection = isComposite(type) && type.kind !== "ROW";
  if (isCollection ? length === 0 : length !== 1) {
    throw options.invalid(
      field.key("length"),
      isCollection ? "must be above 0" : "is only for an ARRAY, MAP or MULTISET",
    );
  }
  if (!isComposite(type)) return scalarValues(field, type, words);
  if (type.kind === "ROW")
    return rowGenerator(type.fields.map((part) => fakerValues(field.part(part.name), part.type, words)));
  if (type.kind === "MAP") {
    const key = fakerValues(field.part("key", length), type.key, words);
    return mapGenerator(length, key, fakerValues(field.part("value", length), type.value, words));
  }
  // The elements' expression may also stand on the collection itself.
  const element =
    field.has("expression") && !field.has("element.expression")
      ? scalarValues(field, type.element, words)
      : fakerValues(field.part("element", length), type.element, words);
  return type.kind === "ARRAY"
    ? (draw) => repeated(draw, length, element)
    : (draw) => multisetOf(repeated(draw, length, element));
}

/** The values of a column, or of a field of one. They can be drawn once `words` has loaded. */
export function fakerValues(field: FieldOptions, type: LogicalType, words: WordLists): Generator {
  const share = field.nullRate();
  if (share < 0 || share > 1) throw field.options.invalid(field.key("null-rate"), "must be from 0 to 1");
  return withNulls(share, presentValues(field, type, words));
}
