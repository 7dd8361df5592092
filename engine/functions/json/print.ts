import { isJsonArray, isJsonObject, type Json, JsonNumber } from "./tree";

/** Spells a decimal number as Java's BigDecimal does: its digits are kept, and its exponent is put in one form. */
export function numberText(text: string): string {
  if (/^-?[1-9]\d*(?:\.\d+)?$/.test(text)) return text;
  const [, minus, whole, fraction = "", power = "0"] = /^(-?)(\d+)(?:\.(\d+))?(?:e(.+))?$/i.exec(text) ?? [];
  const digits = (whole + fraction).replace(/^0+(?=.)/, "");
  const sign = digits === "0" ? "" : minus;
  const scale = fraction.length - Number(power);
  const exponent = digits.length - 1 - scale;
  if (scale === 0) return sign + digits;
  if (scale > 0 && exponent >= -6) {
    const padded = digits.padStart(scale + 1, "0");
    return `${sign}${padded.slice(0, -scale)}.${padded.slice(-scale)}`;
  }
  return `${sign}${digits[0]}${digits.length > 1 ? "." : ""}${digits.slice(1)}E${exponent < 0 ? "" : "+"}${exponent}`;
}

/** A JSON string as Jackson writes one: as JavaScript does, but with capitals in `\u001F`. */
export function quoteJson(text: string): string {
  const quoted = JSON.stringify(text);
  if (quoted.length === text.length + 2) return quoted;
  return quoted.replace(/\\(?:u(....)|.)/g, (escape, hex?: string) => (hex ? `\\u${hex.toUpperCase()}` : escape));
}

/** An object from the JSON text of each member, with the keys sorted. */
export function objectText(members: ReadonlyMap<string, string>): string {
  const sorted = [...members.keys()].sort();
  return `{${sorted.map((key) => `${quoteJson(key)}:${members.get(key)}`).join()}}`;
}

/** Compact text, with the keys of each object sorted. */
export function printJson(json: Json, spell = numberText): string {
  if (typeof json === "string") return quoteJson(json);
  if (json instanceof JsonNumber) return spell(json.text);
  if (isJsonArray(json)) return `[${json.map((item) => printJson(item, spell)).join()}]`;
  if (!isJsonObject(json)) return String(json);
  return objectText(new Map(Array.from(json, ([key, value]) => [key, printJson(value, spell)])));
}

/** A string without its quotes, and anything else as JSON. */
export function scalarText(json: Json): string {
  return typeof json === "string" ? json : printJson(json);
}
