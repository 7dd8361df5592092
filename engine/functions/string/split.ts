import { SqlError } from "../../sql/error";
import { hashJavaString } from "../../types/java-hash";
import { arrayOf, mapOf, STRING } from "../../types/logical-type";
import { hashOrder } from "../../types/maps";
import { MapValue } from "../../types/value";
import { scalarFunctions } from "../declaration";
import { compileRegex, JavaRegex } from "../regexp/java-regex";
import { remembering } from "./memo";

const WHITE_SPACE = /[^\S\xa0\u2007\u202f\ufeff]/;

/** Where the parts of the text last split begin, as far as that is known: a query mostly takes several parts of one text. */
let splitText = "";
let splitSeparator = "";
let knownParts = 1;
const partStarts = [0];

function splitIndex(text: string, separator: string, index: number): string | null {
  if (index < 0 || text === "") return null;
  if (separator === "") return text.split(WHITE_SPACE)[index] ?? null;
  if (text !== splitText || separator !== splitSeparator) knownParts = 1;
  splitText = text;
  splitSeparator = separator;
  while (knownParts <= index + 1) {
    const start = partStarts[knownParts - 1];
    const end = text.indexOf(separator, start);
    if (end < 0) return knownParts > index ? text.slice(start) : null;
    partStarts[knownParts++] = end + separator.length;
  }
  return text.slice(partStarts[index], partStarts[index + 1] - separator.length);
}

function splitIndexByCode(text: string, code: number, index: number): string | null {
  return code < 1 || code > 255 ? null : splitIndex(text, String.fromCharCode(code), index);
}

function delimiter(pattern: string): JavaRegex {
  const regex = compileRegex(pattern);
  if (regex instanceof JavaRegex) return regex;
  throw new SqlError(`The delimiter '${pattern}' of STR_TO_MAP is not a valid regular expression: ${regex.message}.`, {
    hint: "Put a backslash before a character such as | or *.",
  });
}

function mapReader(): (text: string, between?: string, within?: string) => MapValue {
  const delimiterOf = remembering(delimiter);
  return (text, between = ",", within = "=") => {
    const pairs = text === "" ? [] : delimiterOf(between).split(text, 0);
    const entries = new Map<string, string | null>();
    for (const pair of pairs) {
      const [key, value = null] = delimiterOf(within).split(pair, 2);
      entries.set(key, value);
    }
    // Flink shows the entries in the order of a HashMap that it sized for the pairs.
    const wanted = pairs.length <= 2 ? pairs.length + 1 : Math.ceil(pairs.length / 0.75);
    const found = [...entries.keys()];
    const keys = hashOrder(found.map(hashJavaString), 2 ** Math.ceil(Math.log2(wanted))).map((i) => found[i]);
    return new MapValue(
      keys,
      keys.map((key) => entries.get(key) ?? null),
    );
  };
}

export const splittingFunctions = scalarFunctions("string", [
  {
    name: "SPLIT",
    signatures: ["text: string, delimiter: string"],
    returns: arrayOf(STRING),
    acceptsBareNull: true,
    summary: "The parts of a string between plain delimiters; an empty delimiter gives the characters.",
    example: ["SPLIT('a,b,c', ',')", "[a, b, c]"],
    evaluate: (text: string, delimiter: string) =>
      text === "" || delimiter === "" ? [...text] : text.split(delimiter),
  },
  {
    name: "SPLIT_INDEX",
    signatures: ["text: string, delimiter: string, index: int", "text: string, code: int, index: int"],
    returns: STRING,
    nullable: "always",
    summary: "One part of a string between plain delimiters, counted from 0.",
    example: ["SPLIT_INDEX('10.0.0.7', '.', 3)", "7"],
    specialize: ({ args }) => (args[1].type.kind === "INT" ? splitIndexByCode : splitIndex),
  },
  {
    name: "STR_TO_MAP",
    signatures: ["text: string", "text: string, between_pairs: string, within_pair: string"],
    returns: mapOf(STRING, STRING),
    nullable: "always",
    summary: "Reads pairs into a map. The delimiters are regular expressions, by default a comma and =.",
    example: ["STR_TO_MAP('a=1,b=2')['b']", "2"],
    specialize: mapReader,
  },
]);
