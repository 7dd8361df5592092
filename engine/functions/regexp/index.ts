import { SqlError } from "../../sql/error";
import { arrayOf, BOOLEAN, INT, type LogicalType, STRING } from "../../types/logical-type";
import type { Integer, Value } from "../../types/value";
import { type Body, type CallSite, scalarFunctions } from "../declaration";
import { remembering } from "../string/memo";
import { compileRegex, JavaRegex } from "./java-regex";

/** The compiled pattern of a call, if that is a valid constant. Warns of one that is not what its author meant. */
function constantPattern({ name, args: [, { value, span }], warn }: CallSite): JavaRegex | undefined {
  if (typeof value !== "string") return undefined;
  let regex;
  try {
    regex = compileRegex(value);
  } catch (error) {
    throw error instanceof SqlError ? error.at(span) : error;
  }
  if (!(regex instanceof JavaRegex)) {
    const result = name === "REGEXP" ? "FALSE" : "NULL";
    warn({
      message: `This is not a valid regular expression (${regex.message}), so ${name} is always ${result}.`,
      span,
    });
    return undefined;
  }
  const doubled = /(?<!\\)\\\\[dwsb.]/i.exec(value)?.[0];
  if (doubled !== undefined) {
    const message = `A backslash means nothing in a SQL string, so ${doubled} looks for a backslash in the text.`;
    warn({ message, hint: `Write ${doubled.slice(1)}.`, span });
  }
  return regex;
}

function checked(type: LogicalType): (call: CallSite) => LogicalType {
  return (call) => {
    constantPattern(call);
    return type;
  };
}

function extractionType(type: LogicalType, defaultGroup: number): (call: CallSite) => LogicalType {
  return (call) => {
    const groups = constantPattern(call)?.groupCount ?? Infinity;
    const { value: group, span } = call.args[2] ?? { value: defaultGroup, span: call.span };
    if (typeof group === "number" && group > groups) {
      const message = `The pattern has no group ${group}, so ${call.name} is always NULL.`;
      call.warn({ message, hint: "Give 0 as the third argument for the whole match.", span });
    }
    return type;
  };
}

function replacementType(call: CallSite): LogicalType {
  const groups = constantPattern(call)?.groupCount ?? 1;
  const { value, span } = call.args[2];
  const reference = typeof value === "string" ? /[$\\]\d|\$\{\w+\}/.exec(value)?.[0] : undefined;
  if (reference !== undefined && (groups > 0 || reference === "$0")) {
    call.warn({
      message: `The replacement of REGEXP_REPLACE is plain text, so ${reference} stays as it is.`,
      hint: "To reuse a group, build the result from REGEXP_EXTRACT(text, pattern, group) and ||.",
      span,
    });
  }
  return STRING;
}

/** The body of a function of a text and a pattern, which gives `invalid` for a pattern that Java refuses. */
function withRegex<Extra>(
  apply: (regex: JavaRegex, text: string, extra: Extra) => Value,
  invalid: Value = null,
): () => Body {
  return () => {
    const regexOf = remembering(compileRegex);
    return (text: string, pattern: string, extra: Extra) => {
      const regex = regexOf(pattern);
      return regex instanceof JavaRegex ? apply(regex, text, extra) : invalid;
    };
  };
}

function extract(regex: JavaRegex, text: string, group: Integer = 0): string | null {
  return regex.find(text)?.[Number(group)] ?? null;
}

function extractAll(regex: JavaRegex, text: string, group: Integer = 1): (string | null)[] | null {
  if (group < 0 || group > regex.groupCount) return null;
  const found: (string | null)[] = [];
  for (let match = regex.find(text); match; match = regex.findNext(text, match))
    found.push(match[Number(group)] ?? null);
  return found;
}

export const regexpFunctions = scalarFunctions("regexp", [
  {
    name: "REGEXP",
    signatures: ["text: string, pattern: string"],
    returns: checked(BOOLEAN),
    summary: "Whether a Java regular expression matches anywhere in a string.",
    example: ["REGEXP('order 66', '\\d+')", "TRUE"],
    specialize: withRegex((regex, text) => regex.source !== "" && regex.find(text) !== null, false),
  },
  {
    name: "REGEXP_EXTRACT",
    signatures: ["text: string, pattern: string, group?: bigint"],
    returns: extractionType(STRING, 0),
    nullable: "always",
    summary: "A group of the first match, by default the whole match.",
    example: ["REGEXP_EXTRACT('2024-03-15', '-(\\d+)-', 1)", "03"],
    specialize: withRegex(extract),
  },
  {
    name: "REGEXP_EXTRACT_ALL",
    signatures: ["text: string, pattern: string, group?: bigint"],
    returns: extractionType(arrayOf(STRING), 1),
    nullable: "always",
    acceptsBareNull: true,
    summary: "A group of every match, by default the first group.",
    example: ["REGEXP_EXTRACT_ALL('a=1, b=2', '(\\w)=')", "[a, b]"],
    specialize: withRegex(extractAll),
  },
  {
    name: "REGEXP_REPLACE",
    signatures: ["text: string, pattern: string, replacement: string"],
    returns: replacementType,
    summary: "Replaces every match by plain text, in which `$1` means nothing.",
    example: ["REGEXP_REPLACE('a1b22', '\\d+', '#')", "a#b#"],
    specialize: withRegex((regex, text, replacement: string) => regex.replaceAll(text, replacement)),
  },
  {
    name: "REGEXP_COUNT",
    signatures: ["text: string, pattern: string"],
    returns: checked(INT),
    nullable: "always",
    acceptsBareNull: true,
    summary: "The number of matches.",
    example: ["REGEXP_COUNT('a1b22', '\\d+')", "2"],
    specialize: withRegex((regex, text) => extractAll(regex, text, 0)?.length ?? 0),
  },
  {
    name: "REGEXP_INSTR",
    signatures: ["text: string, pattern: string"],
    returns: checked(INT),
    nullable: "always",
    acceptsBareNull: true,
    summary: "Where the first match starts, counted from 1; 0 if there is none.",
    example: ["REGEXP_INSTR('abc42', '\\d')", "4"],
    specialize: withRegex((regex, text) => (regex.find(text)?.index ?? -1) + 1),
  },
  {
    name: "REGEXP_SUBSTR",
    signatures: ["text: string, pattern: string"],
    returns: checked(STRING),
    nullable: "always",
    acceptsBareNull: true,
    summary: "The first match.",
    example: ["REGEXP_SUBSTR('abc42', '\\d+')", "42"],
    specialize: withRegex(extract),
  },
]);
