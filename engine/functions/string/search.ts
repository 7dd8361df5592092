import { SqlError } from "../../sql/error";
import { compareBytes } from "../../types/bytes";
import { BOOLEAN, INT } from "../../types/logical-type";
import { scalarFunctions } from "../declaration";
import { codePointCount, unitIndex } from "./code-points";

/** As on Flink, the empty string is found at 1 wherever the search starts. */
function position(search: string, text: string, start = 1): number {
  if (search === "") return 1;
  const index = text.indexOf(search, start > 1 ? unitIndex(text, start - 1) : 0);
  return index < 0 ? 0 : codePointCount(text.slice(0, index)) + 1;
}

function reversed(text: string): string {
  return [...text].reverse().join("");
}

function instr(text: string, search: string, start = 1, occurrence = 1): number {
  if (occurrence <= 0) throw new SqlError(`INSTR counts occurrences from 1, so it cannot find number ${occurrence}.`);
  if (start < 0) {
    const fromEnd = instr(reversed(text), reversed(search), -start, occurrence);
    return fromEnd === 0 ? 0 : codePointCount(text) + 2 - fromEnd - codePointCount(search);
  }
  let found = start === 0 ? 0 : position(search, text, start);
  for (let seen = 1; seen < occurrence && found > 0 && search !== ""; seen++) found = position(search, text, found + 1);
  return found;
}

function startsWith(whole: string | Uint8Array, part: string | Uint8Array): boolean {
  if (typeof whole === "string") return whole.startsWith(part as string);
  return compareBytes(whole.subarray(0, part.length), part as Uint8Array) === 0;
}

function endsWith(whole: string | Uint8Array, part: string | Uint8Array): boolean {
  if (typeof whole === "string") return whole.endsWith(part as string);
  return part.length <= whole.length && startsWith(whole.subarray(whole.length - part.length), part);
}

export const searchFunctions = scalarFunctions("string", [
  {
    name: "CHAR_LENGTH",
    aliases: ["CHARACTER_LENGTH"],
    signatures: ["text: string"],
    returns: INT,
    summary: "The number of characters in a string.",
    example: ["CHAR_LENGTH('数据流')", "3"],
    evaluate: codePointCount,
  },
  {
    name: "POSITION",
    signatures: ["search: string, text: string, start?: int"],
    syntax: ["POSITION(search IN text [FROM start])"],
    returns: INT,
    summary: "Where one string first occurs in another, counted from 1; 0 if it does not.",
    example: ["POSITION('an' IN 'banana')", "2"],
    evaluate: position,
  },
  {
    name: "LOCATE",
    signatures: ["search: string, text: string, start?: int"],
    returns: INT,
    summary: "The same as POSITION, with commas.",
    example: ["LOCATE('an', 'banana', 3)", "4"],
    evaluate: position,
  },
  {
    name: "INSTR",
    signatures: ["text: string, search: string, start?: int, occurrence?: int"],
    returns: INT,
    summary: "Where an occurrence of a string is, counted from 1; a negative start searches backwards.",
    example: ["INSTR('banana', 'a', -1)", "6"],
    evaluate: instr,
  },
  {
    name: "STARTSWITH",
    signatures: ["text: string, prefix: string", "bytes: binary, prefix: binary"],
    returns: BOOLEAN,
    acceptsBareNull: true,
    summary: "Whether a string, or bytes, start with a prefix.",
    example: ["STARTSWITH('watermark', 'water')", "TRUE"],
    evaluate: startsWith,
  },
  {
    name: "ENDSWITH",
    signatures: ["text: string, suffix: string", "bytes: binary, suffix: binary"],
    returns: BOOLEAN,
    acceptsBareNull: true,
    summary: "Whether a string, or bytes, end with a suffix.",
    example: ["ENDSWITH('bid.csv', '.json')", "FALSE"],
    evaluate: endsWith,
  },
]);
