import type { IToken } from "chevrotain";
import { SqlError } from "./error";
import { spanOf } from "./lexer";

const C_ESCAPES: Readonly<Record<string, string>> = { b: "\b", f: "\f", n: "\n", r: "\r", t: "\t" };
const C_ESCAPE = /\\(?:u([\da-fA-F]{4})|U([\da-fA-F]{8})|x([\da-fA-F]{1,2})|([0-7]{1,3})|([^]))/g;
const CHARACTER_SETS = /^_(?:UTF-?8|UTF-?16(?:LE|BE)?|LATIN1|ISO-8859-1|US-ASCII|GB2312|GBK|BIG5)$/;

function unescapeC(body: string): string {
  return body.replace(C_ESCAPE, (_, short?: string, long?: string, hex?: string, octal?: string, other = "") => {
    if (other !== "") return C_ESCAPES[other] ?? other;
    const code = octal === undefined ? parseInt(short ?? long ?? hex ?? "", 16) : parseInt(octal, 8);
    return String.fromCodePoint(Math.min(code, 0x10ffff));
  });
}

function unescapeUnicode(body: string, escape: string, token: IToken): string {
  let value = "";
  for (let at = 0; at < body.length; at++) {
    if (body[at] !== escape) value += body[at];
    else if (body[at + 1] === escape) value += body[at++];
    else {
      const digits = body.slice(at + 1, at + 5);
      if (!/^[\da-fA-F]{4}$/.test(digits)) {
        throw new SqlError(`In a U&'…' string, ${escape} must be followed by four hexadecimal digits.`, {
          span: spanOf(token),
          hint: `Write a character above U+FFFF as its two UTF-16 units, such as ${escape}D83D${escape}DE00.`,
        });
      }
      value += String.fromCharCode(parseInt(digits, 16));
      at += 4;
    }
  }
  return value;
}

export function prefixOf({ image }: IToken): string {
  return image.slice(0, image.indexOf("'")).toUpperCase();
}

/** The text of a string token. The later parts of a continued string are read under the prefix of the first. */
export function stringValue(token: IToken, prefix = prefixOf(token), escape = "\\"): string {
  const body = token.image.slice(token.image.indexOf("'") + 1, -1).replaceAll("''", "'");
  if (prefix === "U&") return unescapeUnicode(body, escape, token);
  if (prefix === "E") return unescapeC(body);
  if (prefix.startsWith("_") && !CHARACTER_SETS.test(prefix)) {
    throw new SqlError(`${prefix.slice(1)} is not a character set.`, { span: spanOf(token) });
  }
  if (/^(?:N|_LATIN1|_ISO-8859-1)$/.test(prefix) && /[\u0100-\uffff]/.test(body)) {
    throw new SqlError(`A string that starts with ${prefix} holds only Latin-1 characters.`, {
      span: spanOf(token),
      hint: "Leave the prefix out.",
    });
  }
  return body;
}
