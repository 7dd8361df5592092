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
  if (isBinary(type) || isInterval(type))
    throw options.error(key, `faker cannot make ${path}, of type ${shapeText(type)}.`);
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

function counted(elements: Row): MapValue {
  const counts = new Map<HashKey, [Value, number]>();
  for (const element of elements) counts.set(hashKey(element), [element, (counts.get(hashKey(element))?.[1] ?? 0) + 1]);
  const entries = [...counts.values()];
  return new MapValue(
    entries.map(([element]) => element),
    entries.map(([, count]) => count),
  );
}

function presentValues(field: FieldOptions, type: LogicalType, words: WordLists): Generator {
  if (!isComposite(type)) return scalarValues(field, type, words);
  if (type.kind === "ROW")
    return rowGenerator(type.fields.map((part) => fakerValues(field.part(part.name), part.type, words)));
  const length = field.length(1);
  if (type.kind === "MAP") {
    const key = presentValues(field.part("key", length), type.key, words);
    return mapGenerator(length, key, presentValues(field.part("value", length), type.value, words));
  }
  const element = presentValues(field.part(undefined, length), type.element, words);
  return type.kind === "ARRAY"
    ? (draw) => repeated(draw, length, element)
    : (draw) => counted(repeated(draw, length, element));
}

/** The values of a column, or of a field of one. They can be drawn once `words` has loaded. */
export function fakerValues(field: FieldOptions, type: LogicalType, words: WordLists): Generator {
  return withNulls(field.nullRate(), presentValues(field, type, words));
}
