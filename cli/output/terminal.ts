import { eastAsianWidth } from "get-east-asian-width";

const PLAIN = /^[ -~]*$/;
const ESCAPES: Readonly<Record<string, string>> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };

/** Text that a terminal shows rather than obeys. */
export function printable(text: string): string {
  return text.replace(
    /\p{Cc}/gu,
    (control) => ESCAPES[control] ?? `\\u${control.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

function widthOf(character: string): number {
  return /\p{M}/u.test(character) ? 0 : eastAsianWidth(character.codePointAt(0) ?? 0);
}

export function displayWidth(text: string): number {
  return PLAIN.test(text) ? text.length : [...text].reduce((width, character) => width + widthOf(character), 0);
}

/** Right-aligned in `width` columns, and cut with "..." if it is wider. */
export function fitted(text: string, width: number): string {
  const needed = displayWidth(text);
  if (needed <= width) return " ".repeat(width - needed) + text;
  let kept = "";
  let left = width - 3;
  for (const character of text) {
    left -= widthOf(character);
    if (left < 0) break;
    kept += character;
  }
  return " ".repeat(Math.max(0, width - 3 - displayWidth(kept))) + `${kept}...`;
}
