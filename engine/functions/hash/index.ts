import { md5, sha1 } from "@noble/hashes/legacy.js";
import { sha224, sha256, sha384, sha512 } from "@noble/hashes/sha2.js";
import { SqlError } from "../../sql/error";
import { hexText } from "../../types/bytes";
import { hashJavaString, javaHash } from "../../types/java-hash";
import { char, INT, varchar } from "../../types/logical-type";
import type { Integer, Value } from "../../types/value";
import { scalarFunctions } from "../declaration";
import { bytesOf } from "../string/encoding";

interface Digest {
  (bytes: Uint8Array): Uint8Array;
  readonly outputLen: number;
}

/** Each with the start of the digest of 'weir', for its example. */
const DIGESTS: readonly (readonly [string, Digest, string])[] = [
  ["MD5", md5, "57c6838e"],
  ["SHA1", sha1, "73359e52"],
  ["SHA224", sha224, "53d24f46"],
  ["SHA256", sha256, "9e1bd4e5"],
  ["SHA384", sha384, "4280a353"],
  ["SHA512", sha512, "f1151254"],
];

function sha2(bits: Integer): Digest {
  const digest = [sha224, sha256, sha384, sha512].find(({ outputLen }) => outputLen * 8 === bits);
  if (!digest) throw new SqlError(`SHA2 has no digest of ${bits} bits.`, { hint: "Use 224, 256, 384 or 512." });
  return digest;
}

export const hashFunctions = scalarFunctions("hash", [
  ...DIGESTS.map(([name, digest, start]) => ({
    name,
    signatures: ["data: string|binary"],
    returns: char(2 * digest.outputLen),
    summary: `The ${name.replace("SHA", "SHA-")} digest, as ${2 * digest.outputLen} hexadecimal digits.`,
    example: [`LEFT(${name}('weir'), 8)`, start] as const,
    evaluate: (data: string | Uint8Array) => hexText(digest(bytesOf(data))),
  })),
  {
    name: "SHA2",
    signatures: ["data: string|binary, bits: bigint"],
    returns({ args: [, bits] }) {
      if (typeof bits.value === "number") sha2(bits.value);
      return varchar(128);
    },
    summary: "The SHA-2 digest of 224, 256, 384 or 512 bits, in hexadecimal.",
    example: ["LEFT(SHA2('weir', 256), 8)", "9e1bd4e5"],
    evaluate: (data: string | Uint8Array, bits: Integer) => hexText(sha2(bits)(bytesOf(data))),
  },
  {
    name: "HASH_CODE",
    signatures: ["value: string|numeric|boolean|datetime"],
    returns({ args: [{ type }] }) {
      if (type.kind !== "TIMESTAMP_LTZ") return INT;
      throw new SqlError("HASH_CODE does not take a TIMESTAMP_LTZ.", { hint: "CAST it to TIMESTAMP." });
    },
    summary: "Java's hash code of a value; for a string, its absolute value.",
    example: ["HASH_CODE('weir')", "3645559"],
    specialize:
      ({ args: [{ type }] }) =>
      (value: Value) =>
        typeof value === "string" ? Math.abs(hashJavaString(value)) | 0 : javaHash(value, type),
  },
]);
