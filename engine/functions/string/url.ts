import { decodeUtf8, encodeUtf8, hexText } from "../../types/bytes";
import { trimControls } from "../../types/float-text";
import { STRING } from "../../types/logical-type";
import { scalarFunctions } from "../declaration";
import { parseHex } from "./encoding";

/** `java.net.URL` takes only the schemes that it can open, and neither decodes nor normalises. */
const URL_PATTERN =
  /^(?:url:)?(https?|ftp|file|jar|jrt|mailto):(?:\/\/(?!\/\/)([^/?#]*))?([^?#]*)(?:\?([^#]*))?(?:#([^]*))?$/i;
const AUTHORITY_PATTERN = /^(?:([^@]*)@)?(\[[^\]]*\]|[^:@[]*)(?::\+?\d{0,9})?$/;
const PARTS = ["PROTOCOL", "AUTHORITY", "USERINFO", "HOST", "PATH", "QUERY", "FILE", "REF"];

function urlPart(url: string, part: string): string | undefined {
  const [, protocol, authority, path, query, ref] = URL_PATTERN.exec(trimControls(url)) ?? [];
  if (protocol === undefined) return undefined;
  const [, user, host] = AUTHORITY_PATTERN.exec(/@.*@/.test(authority) ? "" : (authority ?? "")) ?? [];
  if (host === undefined) return undefined;
  const file = query === undefined ? path : `${path}?${query}`;
  return [protocol.toLowerCase(), authority, user, host, path, query, file, ref][PARTS.indexOf(part)];
}

function parseUrl(url: string, part: string, key?: string): string | null {
  if (key === undefined) return urlPart(url, part) ?? null;
  const pairs = part === "QUERY" ? urlPart(url, part)?.split("&") : undefined;
  return pairs?.find((pair) => pair.startsWith(`${key}=`))?.slice(key.length + 1) ?? null;
}

function urlEncode(text: string): string {
  const escaped = text.replace(/[^\w.* -]+/g, (run) => hexText(encodeUtf8(run)).toUpperCase().replace(/../g, "%$&"));
  return escaped.replaceAll(" ", "+");
}

function urlDecode(text: string): string | null {
  if (/%(?![\da-f]{2})/i.test(text)) return null;
  return text.replaceAll("+", " ").replace(/(?:%..)+/g, (run) => decodeUtf8(parseHex(run.replaceAll("%", ""))));
}

export const urlFunctions = scalarFunctions("string", [
  {
    name: "PARSE_URL",
    signatures: ["url: string, part: string, key?: string"],
    returns({ args: [, { value, span }], warn }) {
      if (typeof value === "string" && !PARTS.includes(value)) {
        warn({ message: `PARSE_URL always gives NULL for '${value}'.`, hint: `It knows ${PARTS.join(", ")}.`, span });
      }
      return STRING;
    },
    nullable: "always",
    summary: `A part of a URL (${PARTS.join(", ")}), or the value of one key of its QUERY.`,
    example: ["PARSE_URL('https://example.com/find?q=weir', 'QUERY', 'q')", "weir"],
    evaluate: parseUrl,
  },
  {
    name: "URL_ENCODE",
    signatures: ["text: string"],
    returns: STRING,
    nullable: "always",
    acceptsBareNull: true,
    summary: "Encodes a string as a web form does.",
    example: ["URL_ENCODE('a b&c')", "a+b%26c"],
    evaluate: urlEncode,
  },
  {
    name: "URL_DECODE",
    signatures: ["text: string"],
    returns: STRING,
    nullable: "always",
    acceptsBareNull: true,
    summary: "Undoes URL_ENCODE; NULL for a malformed escape.",
    example: ["URL_DECODE('a+b%26c')", "a b&c"],
    evaluate: urlDecode,
  },
]);
