import { replaceWith, SqlError, type TextEdit } from "./error";
import { quoteName, quoteString } from "./quote";
import { scan } from "./scan";
import type { Span } from "./span";

/** Characters that pages and input methods put in place of SQL's own, where Unicode does not already equate them. */
const LOOK_ALIKES: Readonly<Record<string, string>> = {
  ...Object.fromEntries([..."‘’‚“”„′″＂"].map((quote) => [quote, "'"])),
  ...Object.fromEntries([..."–—−"].map((dash) => [dash, "-"])),
  ...Object.fromEntries(["\u200b", "\u200c", "\u200d", "\u2060", "\ufeff", "\u00ad"].map((hidden) => [hidden, ""])),
  "。": ".",
  "、": ",",
  "【": "[",
  "】": "]",
  "≠": "<>",
  "≤": "<=",
  "≥": ">=",
};

function plainSpelling(character: string): string | undefined {
  if (/[^\S \t\n\r\f]/.test(character) && character !== "\ufeff") return " ";
  return LOOK_ALIKES[character] ?? (/[！-～]/.test(character) ? character.normalize("NFKC") : undefined);
}

/** One edit for each look-alike in the statement, but none inside what is, or becomes, a string, a name or a comment. */
function plainSpellings(text: string, from: number): TextEdit[] {
  const edits: TextEdit[] = [];
  const pieces = /'[^']*'|`[^`]*`|--.*|\/\*[^]*?(?:\*\/|$)|[‘’“”＇]([^‘’“”＇\n]*)[‘’“”＇]|[^\t\n\r -~]/g;
  pieces.lastIndex = from;
  for (let match = pieces.exec(text); match; match = pieces.exec(text)) {
    const plain = match[1] === undefined ? plainSpelling(match[0].length === 1 ? match[0] : "") : quoteString(match[1]);
    if (plain !== undefined) edits.push({ span: { start: match.index, end: pieces.lastIndex }, text: plain });
  }
  return edits;
}

function lookAlike(text: string, start: number, plain: string): SqlError {
  const character = text[start];
  const code = `U+${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`;
  const what = plain.trim() === "" ? `An invisible character (${code})` : `The character ${character} (${code})`;
  const edits = plainSpellings(text, start);
  const title = edits.length > 1 ? `Replace all ${edits.length} such characters` : "Replace the character";
  return new SqlError(`${what} is not SQL. It may have come with text pasted from a page.`, {
    span: { start, end: start + 1 },
    hint: plain === "" ? "Delete it." : `Type ${plain === " " ? "a plain space" : plain} instead.`,
    fix: { title, edits },
  });
}

/** After these words a name is more likely than a string. */
const BEFORE_NAME = /(?:\b(?:AS|FROM|JOIN|TABLE|VIEW|INTO|BY|EXISTS)\s*|\.)$/i;

const AFTER_NAME = /^(?:\.|\s+(?:STRING|\w*INT|VARCHAR|DOUBLE|DECIMAL|TIMESTAMP\w*|DATE|BOOLEAN)\b)/i;

function requoted(text: string, span: Span): TextEdit {
  const inside = text.slice(span.start + 1, span.end - 1);
  const isName =
    BEFORE_NAME.test(text.slice(Math.max(0, span.start - 40), span.start)) ||
    AFTER_NAME.test(text.slice(span.end, span.end + 40));
  return { span, text: isName ? quoteName(inside) : quoteString(inside) };
}

function doubleQuotes(text: string, start: number): SqlError {
  const message = "Double quotes make neither a string nor a name in Flink SQL.";
  const hint = "Put a string in single quotes, and a name in backticks.";
  const edits = [...text.slice(start).matchAll(/"[^"]*"|'[^']*'|`[^`]*`|--.*/g)]
    .filter(([quoted]) => quoted.startsWith('"'))
    .map(({ 0: quoted, index }) => requoted(text, { start: start + index, end: start + index + quoted.length }));
  if (edits.length === 0) return new SqlError(message, { span: { start, end: start + 1 }, hint });
  const title = edits.length === 1 ? `Change to ${edits[0].text}` : `Change all ${edits.length} pairs of double quotes`;
  return new SqlError(message, { span: edits[0].span, hint, fix: { title, edits } });
}

/** The quote that is left over is seldom the one at fault. A string that a letter touches has probably lost its end. */
function likelyUnclosed(text: string, leftOver: number): number {
  for (const { kind, start, end } of scan(text)) {
    if (kind === "string" && (start === leftOver || /[\p{L}\p{N}]/u.test(text.charAt(end)))) return start;
  }
  return leftOver;
}

function neverClosed(what: string, closer: string, text: string, start: number): SqlError {
  const lineEnd = text.indexOf("\n", start);
  const hint =
    closer === "'" ? "End it with '. Inside a string, write a quote twice: 'it''s'." : `End it with ${closer}.`;
  return new SqlError(`This ${what} is never closed.`, {
    span: { start, end: lineEnd === -1 ? text.length : lineEnd },
    hint,
  });
}

function foreignLetters(text: string, offset: number): SqlError | undefined {
  for (const { kind, start, end, text: name } of scan(text)) {
    if (end <= offset) continue;
    if (kind !== "word" || start > offset) return undefined;
    return new SqlError(`Flink takes the letters of ${name} only in backticks.`, {
      span: { start, end },
      fix: replaceWith({ start, end }, quoteName(name)),
    });
  }
  return undefined;
}

const HINTS: Readonly<Record<string, string>> = {
  "&": "Write AND.",
  "!": "Write NOT.",
  "\\": "A backslash escapes nothing. Inside a string, write a quote twice: 'it''s'.",
  "@": "Flink SQL has no variables. Put a name that holds this character in backticks.",
};

/** Explains the character at which the lexer stopped. */
export function lexicalError(text: string, start: number): SqlError {
  const character = String.fromCodePoint(text.codePointAt(start) ?? 0);
  const span = { start, end: start + character.length };
  if (character === "'") return neverClosed("string", "'", text, likelyUnclosed(text, start));
  if (character === "`") return neverClosed("name", "a backtick", text, start);
  if (character === "/") return neverClosed("comment", "*/", text, start);
  if (character === '"') return doubleQuotes(text, start);
  if (character === "#")
    return new SqlError("A comment starts with --, not #.", { span, fix: replaceWith(span, "--") });
  const plain = plainSpelling(character);
  if (plain !== undefined) return lookAlike(text, start, plain);
  return (
    foreignLetters(text, start) ??
    new SqlError(`The character ${JSON.stringify(character)} cannot stand here.`, {
      span,
      hint: HINTS[character] ?? "Put it in a string, or in a name in backticks.",
    })
  );
}
