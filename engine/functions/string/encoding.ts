import { SqlError } from "../../sql/error";
import { decodeUtf8, encodeUtf8, hexText } from "../../types/bytes";
import { BYTES, INT, type LogicalType, STRING } from "../../types/logical-type";
import type { Integer } from "../../types/value";
import { type CallSite, scalarFunctions } from "../declaration";
import { charsetNamed, LATIN_1 } from "./charsets";
import { remembering } from "./memo";

/** The bytes of a string in UTF-8, or the bytes given. */
export function bytesOf(data: string | Uint8Array): Uint8Array {
  return typeof data === "string" ? encodeUtf8(data) : data;
}

/** Reads an even number of hex digits. */
export function parseHex(digits: string): Uint8Array {
  return new Uint8Array(digits.length / 2).map((_, i) => parseInt(digits.slice(2 * i, 2 * i + 2), 16));
}

export function base64Text(bytes: Uint8Array): string {
  return btoa(LATIN_1.decode(bytes));
}

function fromBase64(data: string | Uint8Array): string {
  const text = typeof data === "string" ? data : LATIN_1.decode(data);
  const [, digits, padding] = /^([A-Za-z\d+/]*)(={0,2})$/.exec(text) ?? [];
  if (digits === undefined || digits.length % 4 === 1 || (padding !== "" && text.length % 4 !== 0)) {
    throw new SqlError(`FROM_BASE64 cannot read '${text.slice(0, 60)}', which is not base64.`);
  }
  return decodeUtf8(LATIN_1.encode(atob(text)));
}

/** A negative number is shown in 64 bits of two's complement. */
function digitsIn(value: Integer, radix: number): string {
  return (value < 0 ? BigInt.asUintN(64, BigInt(value)) : value).toString(radix);
}

function hex(value: Integer | string): string {
  return (typeof value === "string" ? hexText(encodeUtf8(value)) : digitsIn(value, 16)).toUpperCase();
}

function unhex(digits: string): Uint8Array | null {
  if (/[^\da-f]/i.test(digits)) return null;
  return parseHex(digits.length % 2 === 0 ? digits : `00${digits.slice(1)}`);
}

function withCharset(type: LogicalType): (call: CallSite) => LogicalType {
  return ({ args: [, { value }] }) => {
    if (typeof value === "string") charsetNamed(value);
    return type;
  };
}

export const encodingFunctions = scalarFunctions("string", [
  {
    name: "ASCII",
    signatures: ["text: string"],
    returns: INT,
    summary: "The code of the first character; 0 for the empty string.",
    example: ["ASCII('A')", "65"],
    evaluate: (text: string) => text.codePointAt(0) ?? 0,
  },
  {
    name: "CHR",
    signatures: ["code: bigint"],
    returns: STRING,
    nullable: "always",
    summary: "The character with a code, taken modulo 256; the empty string for a negative code.",
    example: ["CHR(65)", "A"],
    evaluate: (code: Integer) => (code < 0 ? "" : String.fromCharCode(Number(BigInt(code) & 255n))),
  },
  {
    name: "ENCODE",
    signatures: ["text: string, charset: string"],
    returns: withCharset(BYTES),
    summary: "The bytes of a string in a character set such as UTF-8, UTF-16, ISO-8859-1 or GBK.",
    example: ["ENCODE('é', 'UTF-8')", "x'c3a9'"],
    specialize() {
      const charsetOf = remembering(charsetNamed);
      return (text: string, charset: string) => charsetOf(charset).encode(text);
    },
  },
  {
    name: "DECODE",
    signatures: ["bytes: binary, charset: string"],
    returns: withCharset(STRING),
    summary: "Reads bytes as a string in a character set.",
    example: ["DECODE(x'c3a9', 'UTF-8')", "é"],
    specialize() {
      const charsetOf = remembering(charsetNamed);
      return (bytes: Uint8Array, charset: string) => charsetOf(charset).decode(bytes);
    },
  },
  {
    name: "TO_BASE64",
    signatures: ["data: string|binary"],
    returns: STRING,
    summary: "Bytes, or a string in UTF-8, in base64.",
    example: ["TO_BASE64('weir')", "d2Vpcg=="],
    evaluate: (data: string | Uint8Array) => base64Text(bytesOf(data)),
  },
  {
    name: "FROM_BASE64",
    signatures: ["data: string|binary"],
    returns: STRING,
    summary: "Reads base64, and takes the bytes for a string in UTF-8.",
    example: ["FROM_BASE64('d2Vpcg==')", "weir"],
    evaluate: fromBase64,
  },
  {
    name: "HEX",
    signatures: ["number: bigint", "text: string"],
    returns: STRING,
    summary: "An integer, or the UTF-8 bytes of a string, in hexadecimal.",
    example: ["HEX(255)", "FF"],
    evaluate: hex,
  },
  {
    name: "UNHEX",
    signatures: ["digits: string"],
    returns: BYTES,
    nullable: "always",
    acceptsBareNull: true,
    summary: "The bytes that hexadecimal digits spell; NULL if there is any other character.",
    example: ["UNHEX('4A4b')", "x'4a4b'"],
    evaluate: unhex,
  },
  {
    name: "BIN",
    signatures: ["number: bigint"],
    returns: STRING,
    summary: "An integer in binary.",
    example: ["BIN(12)", "1100"],
    evaluate: (value: Integer) => digitsIn(value, 2),
  },
]);
