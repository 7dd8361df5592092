import { SqlError } from "../../sql/error";
import { mergedType } from "../../types/common-type";
import { char, type LogicalType, MAX_LENGTH, STRING, varchar } from "../../types/logical-type";
import { isString } from "../../types/predicates";
import type { Integer, Value } from "../../types/value";
import { type CallSite, scalarFunctions } from "../declaration";
import { pairStart } from "./code-points";
import { checkResultLength, MAX_RESULT_LENGTH, totalLength, varcharOf } from "./lengths";
import { remembering } from "./memo";

function concatenationType(call: CallSite): LogicalType {
  const length = totalLength(call, [0, 1]);
  return length < MAX_LENGTH && call.args.every(({ type }) => type.kind === "CHAR") ? char(length) : varchar(length);
}

function choiceType({ args }: CallSite): LogicalType {
  const [{ value: index, span }, ...choices] = args;
  if (typeof index === "number" && index < 0)
    throw new SqlError(`ELT counts from 1, so ${index} is no index.`, { span });
  const type = mergedType(
    choices.map((arg) =>
      arg.type.kind === "NULL" && choices.some(({ type }) => isString(type)) ? varchar(1) : arg.type,
    ),
  );
  if (!type) throw new SqlError("ELT cannot choose between strings and bytes.");
  return type;
}

/** Lengths count UTF-16 units, as on Flink, but a character that would be cut in two is left out. */
function padder(name: "LPAD" | "RPAD"): (text: string, length: number, pad: string) => string | null {
  return (text, length, pad) => {
    if (length < 0 || pad === "") return null;
    if (length <= text.length) return text.slice(0, pairStart(text, length));
    checkResultLength(name, length);
    const missing = length - text.length;
    const pads = pad.repeat(Math.ceil(missing / pad.length));
    const padding = pads.slice(0, pairStart(pads, missing));
    return name === "LPAD" ? padding + text : text + padding;
  };
}

function overlay(text: string, replacement: string, start: number, length: number): string {
  if (start <= 0 || start > text.length) return text;
  const end = length < 0 ? text.length : start - 1 + length;
  const rest = pairStart(text, end) === end ? end : end + 1;
  return text.slice(0, pairStart(text, start - 1)) + replacement + text.slice(rest);
}

function replace(text: string, search: string, replacement: string): string {
  // `replaceAll` is the quicker way, but it would read a $ in the replacement, and find an empty search inside a pair.
  const grows = replacement.length > search.length && text.length * replacement.length > MAX_RESULT_LENGTH;
  if (search !== "" && !grows && !replacement.includes("$")) return text.replaceAll(search, replacement);
  const parts = search === "" ? ["", ...text, ""] : text.split(search);
  checkResultLength("REPLACE", text.length + (parts.length - 1) * (replacement.length - search.length));
  return parts.join(replacement);
}

function translator(): (text: string | null, from: string | null, to: string | null) => string | null {
  const charactersOf = remembering((text) => [...text]);
  return (text, from, to) => {
    if (text === null || from === null) return text;
    const [sources, targets] = [charactersOf(from), charactersOf(to ?? "")];
    let result = "";
    for (const character of text) {
      const position = sources.indexOf(character);
      result += position < 0 ? character : (targets[position] ?? "");
    }
    return result;
  };
}

export const buildingFunctions = scalarFunctions("string", [
  {
    name: "||",
    signatures: ["left: string, right: string"],
    syntax: ["left || right"],
    returns: concatenationType,
    summary: "Joins two strings.",
    example: ["'stream' || 'ing'", "streaming"],
    evaluate: (left: string, right: string) => left + right,
    inline: (_, { args }) => `(${args[0]} + ${args[1]})`,
  },
  {
    name: "CONCAT",
    signatures: ["first: string, ...rest: string"],
    returns: STRING,
    summary: "Joins strings; NULL if any of them is NULL.",
    example: ["CONCAT('a', '-', 'b')", "a-b"],
    evaluate: (...texts: string[]) => texts.join(""),
    inline: (_, { args }) => (args.length <= 16 ? `(${args.join(" + ")})` : undefined),
  },
  {
    name: "CONCAT_WS",
    signatures: ["separator: string, ...parts: string"],
    returns: STRING,
    takesNulls: true,
    summary: "Joins the strings that are not NULL, with a separator between them.",
    example: ["CONCAT_WS('/', 'a', CAST(NULL AS STRING), 'b')", "a/b"],
    evaluate: (separator: string | null, ...parts: (string | null)[]) =>
      separator === null ? null : parts.filter((part) => part !== null).join(separator),
  },
  {
    name: "REPEAT",
    signatures: ["text: string, times: int"],
    returns: STRING,
    summary: "Repeats a string.",
    example: ["REPEAT('ab', 3)", "ababab"],
    evaluate(text: string, times: number) {
      checkResultLength("REPEAT", text.length * times);
      return text.repeat(Math.max(times, 0));
    },
  },
  {
    name: "REVERSE",
    signatures: ["text: string"],
    returns: STRING,
    nullable: "always",
    summary: "The characters of a string, last first.",
    example: ["REVERSE('weir')", "riew"],
    evaluate: (text: string) => [...text].reverse().join(""),
  },
  {
    name: "LPAD",
    signatures: ["text: string, length: int, pad: string"],
    returns: STRING,
    summary: "Pads a string on the left to a length, or cuts it to that length.",
    example: ["LPAD('7', 3, '0')", "007"],
    evaluate: padder("LPAD"),
  },
  {
    name: "RPAD",
    signatures: ["text: string, length: int, pad: string"],
    returns: STRING,
    summary: "Pads a string on the right to a length, or cuts it to that length.",
    example: ["RPAD('ab', 5, '.')", "ab..."],
    evaluate: padder("RPAD"),
  },
  {
    name: "OVERLAY",
    signatures: ["text: string, replacement: string, start: bigint, length?: bigint"],
    syntax: ["OVERLAY(text PLACING replacement FROM start [FOR length])"],
    returns: varcharOf(0, 1),
    summary: "Replaces a stretch of a string, by default one as long as the replacement.",
    example: ["OVERLAY('13812345678' PLACING '****' FROM 4)", "138****5678"],
    evaluate: (text: string, replacement: string, start: Integer, length: Integer = replacement.length) =>
      overlay(text, replacement, Number(start), Number(length)),
  },
  {
    name: "REPLACE",
    signatures: ["text: string, search: string, replacement: string"],
    returns: STRING,
    summary: "Replaces each occurrence of plain text.",
    example: ["REPLACE('a.b.c', '.', '/')", "a/b/c"],
    evaluate: replace,
  },
  {
    name: "TRANSLATE",
    aliases: ["TRANSLATE3"],
    signatures: ["text: string, from: string, to: string"],
    returns: ({ args }) => ({ ...STRING, nullable: args[0].type.nullable }),
    nullable: "declared",
    takesNulls: true,
    summary: "Replaces each character of `from` by the one at its place in `to`, or drops it if there is none.",
    example: ["TRANSLATE('2024-01-02', '-', '/')", "2024/01/02"],
    specialize: translator,
  },
  {
    name: "ELT",
    signatures: ["index: int, first: string|binary, ...rest: string|binary"],
    returns: choiceType,
    nullable: "always",
    takesNulls: true,
    acceptsBareNull: true,
    summary: "The choice at a position, counted from 1; NULL if there is none.",
    example: ["ELT(2, 'low', 'high')", "high"],
    evaluate: (index: number | null, ...choices: Value[]) => (index === null ? null : (choices[index - 1] ?? null)),
  },
  {
    name: "UPPER",
    signatures: ["text: string"],
    returns: ({ args }) => args[0].type,
    summary: "A string in upper case.",
    example: ["UPPER('Weir')", "WEIR"],
    evaluate: (text: string) => text.toUpperCase(),
  },
  {
    name: "LOWER",
    signatures: ["text: string"],
    returns: ({ args }) => args[0].type,
    summary: "A string in lower case.",
    example: ["LOWER('Weir')", "weir"],
    evaluate: (text: string) => text.toLowerCase(),
  },
  {
    name: "INITCAP",
    signatures: ["text: string"],
    returns: ({ args }) => args[0].type,
    summary: "Starts each run of ASCII letters and digits with a capital, and puts the rest of it in lower case.",
    example: ["INITCAP('late ROWS')", "Late Rows"],
    evaluate: (text: string) =>
      text.replace(/[a-z\d]+/gi, (word) => word[0].toUpperCase() + word.slice(1).toLowerCase()),
  },
]);
