import { MalformedJson, parseJson } from "../../functions/json/parse";
import { quoteJson } from "../../functions/json/print";
import { isJsonArray, isJsonObject, type Json, JsonNumber } from "../../functions/json/tree";
import { doubleText } from "../../types/float-text";
import { toInteger } from "../../types/value";
import { BadRecord, quoted } from "../format";
import { strippedDecimalText } from "../text/printers";

/** Flink lets control characters stand in strings unescaped. */
function escapeControls(text: string): string {
  let escaped = "";
  let inString = false;
  for (let at = 0; at < text.length; at++) {
    const char = text[at];
    if (char === '"') inString = !inString;
    if (inString && char === "\\") escaped += char + text.charAt(++at);
    else escaped += inString && char < " " ? JSON.stringify(char).slice(1, -1) : char;
  }
  return escaped;
}

/** The first JSON value of a record. */
export function parseRecord(text: string, advise?: (text: string) => string): Json {
  const json = parseJson(text);
  if (!(json instanceof MalformedJson)) return json;
  const retried = text.charCodeAt(json.offset) < 32 ? parseJson(escapeControls(text)) : json;
  if (!(retried instanceof MalformedJson)) return retried;
  const rest = text.slice(retried.offset).split("\n")[0];
  const found = rest === "" ? `the end of ${quoted(text.slice(-40))}` : quoted(rest);
  throw new BadRecord(`The record is not JSON: expected ${retried.expected}, and found ${found}.`, advise?.(text));
}

export function isWhole({ text }: JsonNumber): boolean {
  return !/[.eE]/.test(text);
}

/** A number as it prints after a trip through a double or, if `exact`, through a decimal. */
function respelledNumber(number: JsonNumber, exact: boolean): string {
  if (isWhole(number)) return number.text === "-0" ? "0" : number.text;
  if (!exact) return doubleText(Number(number.text));
  const [, whole, fraction = "", exponent = "0"] = /^(-?\d+)(?:\.(\d+))?(?:e(.+))?$/i.exec(number.text) ?? [];
  return strippedDecimalText(toInteger(BigInt(whole + fraction)), fraction.length - Number(exponent));
}

/** Without spaces, and with members in the order in which they were read. */
export function compactJson(json: Json, exact = false): string {
  if (typeof json === "string") return quoteJson(json);
  if (json instanceof JsonNumber) return respelledNumber(json, exact);
  if (isJsonArray(json)) return `[${json.map((item) => compactJson(item, exact)).join()}]`;
  if (!isJsonObject(json)) return String(json);
  return `{${Array.from(json, ([name, member]) => `${quoteJson(name)}:${compactJson(member, exact)}`).join()}}`;
}
