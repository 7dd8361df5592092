import { STRING } from "../../types/logical-type";
import { scalarFunctions } from "../declaration";
import { codePointCount, unitIndex, unitsAt } from "./code-points";
import { varcharOf } from "./lengths";

function substring(text: string, start: number, length = Infinity): string | null {
  if (length < 0) return null;
  const skipped = start < 0 ? codePointCount(text) + start : Math.max(start - 1, 0);
  return skipped < 0 ? "" : text.slice(unitIndex(text, skipped), unitIndex(text, skipped + length));
}

function trimStart(text: string, characters = " "): string {
  let start = 0;
  while (start < text.length) {
    const end = start + unitsAt(text, start);
    if (!characters.includes(text.slice(start, end))) break;
    start = end;
  }
  return text.slice(start);
}

function trimEnd(text: string, characters = " "): string {
  let end = text.length;
  while (end > 0) {
    const start = end - unitsAt(text, end - 2);
    if (!characters.includes(text.slice(start, end))) break;
    end = start;
  }
  return text.slice(0, end);
}

function trimBoth(text: string, characters = " "): string {
  return trimEnd(trimStart(text, characters), characters);
}

export const cuttingFunctions = scalarFunctions("string", [
  {
    name: "SUBSTRING",
    aliases: ["SUBSTR"],
    signatures: ["text: string, start: int, length?: int"],
    syntax: ["SUBSTRING(text FROM start [FOR length])", "SUBSTRING(text, start [, length])"],
    returns: varcharOf(0),
    nullable: "always",
    summary: "Part of a string, from a position counted from 1, or from the end if it is negative.",
    example: ["SUBSTRING('watermark' FROM 6 FOR 4)", "mark"],
    evaluate: substring,
  },
  {
    name: "LEFT",
    signatures: ["text: string, length: int"],
    returns: varcharOf(0),
    nullable: "always",
    summary: "The first characters of a string.",
    example: ["LEFT('watermark', 5)", "water"],
    evaluate: (text: string, length: number) => text.slice(0, unitIndex(text, Math.max(length, 0))),
  },
  {
    name: "RIGHT",
    signatures: ["text: string, length: int"],
    returns: varcharOf(0),
    nullable: "always",
    summary: "The last characters of a string.",
    example: ["RIGHT('watermark', 4)", "mark"],
    evaluate: (text: string, length: number) => text.slice(unitIndex(text, Math.max(codePointCount(text) - length, 0))),
  },
  {
    name: "TRIM",
    signatures: ["side: symbol, characters: string, text: string"],
    syntax: ["TRIM([[BOTH | LEADING | TRAILING] [characters] FROM] text)"],
    returns: varcharOf(2),
    summary: "Drops spaces, or any of the given characters, from the ends of a string.",
    example: ["TRIM(LEADING '0' FROM '00120')", "120"],
    specialize({ args: [side] }) {
      const trim = side.value === "BOTH" ? trimBoth : side.value === "LEADING" ? trimStart : trimEnd;
      return (_: string, characters: string, text: string) => trim(text, characters);
    },
  },
  {
    name: "LTRIM",
    signatures: ["text: string, characters?: string"],
    returns: varcharOf(0),
    summary: "Drops spaces, or any of the given characters, from the start of a string.",
    example: ["LTRIM('--a-', '-')", "a-"],
    evaluate: trimStart,
  },
  {
    name: "RTRIM",
    signatures: ["text: string, characters?: string"],
    returns: varcharOf(0),
    summary: "Drops spaces, or any of the given characters, from the end of a string.",
    example: ["RTRIM('1.500', '0')", "1.5"],
    evaluate: trimEnd,
  },
  {
    name: "BTRIM",
    signatures: ["text: string, characters?: string"],
    returns: STRING,
    acceptsBareNull: true,
    summary: "Drops spaces, or any of the given characters, from both ends of a string.",
    example: ["BTRIM('[[a]]', '[]')", "a"],
    evaluate: trimBoth,
  },
]);
