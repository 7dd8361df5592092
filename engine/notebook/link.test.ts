import { randomBytes } from "node:crypto";
import { readFileSync } from "node:fs";
import { deflateRawSync } from "node:zlib";
import { expect, test } from "vitest";
import { INFLATED_LIMIT, parseNotebook } from "./index";
import { checksum, decodeLink, encodeLink, LinkError } from "./link";
import { withoutPasswords } from "./secrets";

const sample = (name: string): string => readFileSync(new URL(`samples/${name}`, import.meta.url), "utf8");
const notebook = parseNotebook(sample("version-1.sql"));
const { token } = encodeLink({ notebook });

function faultOf(action: () => unknown): string | undefined {
  try {
    action();
  } catch (error) {
    if (error instanceof LinkError) return error.fault;
    throw error;
  }
  return undefined;
}

function tokenOf(payload: string): string {
  const data = deflateRawSync(payload).toString("base64url");
  return `1.${data.length}.${data}.${checksum(data)}`;
}

test("the frozen link of version 1 opens", () => {
  expect(decodeLink(sample("version-1.link").trim())).toEqual({ notebook, cell: "total" });
});

test("a link carries the notebook, the cell and the replay, and ignores punctuation after it", () => {
  const cells = [
    { id: "bytes", kind: "file", name: "data/part-0.bin", content: Uint8Array.of(0, 1, 254, 255) },
    { id: "bytes", kind: "file", name: "earlier.bin", content: Uint8Array.of(7) },
    { id: "twice", kind: "javascript", text: "function twice(n) { return 2 * n; }" },
    { id: "total", kind: "sql", text: "SELECT 'an earlier text'" },
  ];
  const shared = { notebook, cell: "total", replay: { until: 5, actions: [{ kind: "run", cells }] } };
  expect(decodeLink(`${encodeLink(shared).token}).`)).toEqual(shared);
  expect(token).toMatch(/^[\w.-]+$/);
});

test("every shorter piece of a link is reported as cut off", () => {
  const faults = Array.from(token, (_, length) => faultOf(() => decodeLink(token.slice(0, length))));
  expect(new Set(faults)).toEqual(new Set(["cut-off"]));
});

test("a changed link is corrupt, and a later version is newer", () => {
  const changed = token.slice(0, 40) + (token[40] === "A" ? "B" : "A") + token.slice(41);
  expect(faultOf(() => decodeLink(changed))).toBe("corrupt");
  expect(faultOf(() => decodeLink("hello"))).toBe("corrupt");
  expect(faultOf(() => decodeLink(tokenOf("[1]")))).toBe("corrupt");
  expect(faultOf(() => decodeLink(`2${token.slice(1)}`))).toBe("newer");
  expect(faultOf(() => decodeLink(tokenOf('{"notebook":"-- weir notebook 9"}')))).toBe("newer");
});

test("the limits hold in both directions", () => {
  const withFile = (content: string | Uint8Array) => () =>
    encodeLink({ notebook: { cells: [{ kind: "file", id: "f", name: "f", settings: {}, content }] } });
  expect(faultOf(withFile(randomBytes(60_000)))).toBe("too-large");
  expect(faultOf(withFile("a".repeat(INFLATED_LIMIT)))).toBe("too-large");
  expect(faultOf(() => decodeLink(tokenOf(" ".repeat(10 * INFLATED_LIMIT))))).toBe("too-large");
});

test("passwords are left out of the cells and of the logged actions", () => {
  const sql = "CREATE TABLE t (a INT) WITH ('connector' = 'jdbc', 'password' = 'hunter2')";
  const link = encodeLink({ notebook: parseNotebook(sql), replay: { actions: [{ sql }] } });
  expect(link.removed).toEqual(["'password'"]);
  expect(JSON.stringify(decodeLink(link.token))).not.toContain("hunter2");
});

test.each([
  ["'password' /* prod */ =\n 'it''s'", "'password' /* prod */ =\n ''"],
  [
    `'properties.sasl.jaas.config' = 'PlainLoginModule username="\${U}" password="x";'`,
    "'properties.sasl.jaas.config' = ''",
  ],
  ["'avro-confluent.properties'='a:1,bearer.auth.token:x'", "'avro-confluent.properties'=''"],
  ["'avro-confluent.basic-auth.user-info'='me:x'", "'avro-confluent.basic-auth.user-info'=''"],
  ["-- 's3.secret-key' = 'x'", "-- 's3.secret-key' = ''"],
  [
    "'url' = 'jdbc:postgresql://db/shop?user=me&password=x&ssl=1'",
    "'url' = 'jdbc:postgresql://db/shop?user=me&password=&ssl=1'",
  ],
  ["'uri' = 'mongodb://me:p@ss@db:27017/x'", "'uri' = 'mongodb://me:@db:27017/x'"],
  ["CREATE USER me PASSWORD 'x'", "CREATE USER me PASSWORD ''"],
])("%s loses its secret", (source, expected) => {
  expect(withoutPasswords(source).text).toBe(expected);
});

test.each([
  "'password' = '${PG_PASSWORD}'",
  `'properties.sasl.jaas.config' = 'PlainLoginModule required username="me" password="\${P}";'`,
  "'fields.password.expression' = '#{Internet.password}'",
  "'key.fields' = 'id', 'url' = 'jdbc:postgresql://db:5432/shop'",
])("%s holds no secret", (source) => {
  expect(withoutPasswords(source)).toEqual({ text: source, removed: [] });
});

test("a blob is too large for a link, also where only the recorded run still has it", () => {
  const file = { kind: "file", id: "f", name: "f", settings: {}, content: new Blob(["x"]) } as const;
  expect(() => encodeLink({ notebook: { cells: [file] } })).toThrow("A link holds up to 2 MB");
  expect(() => encodeLink({ notebook: { cells: [] }, replay: { actions: [{ cells: [file] }] } })).toThrow(
    "A link holds up to 2 MB",
  );
});
