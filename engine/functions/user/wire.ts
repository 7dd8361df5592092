// Values cross into and out of the sandbox as JSON text. What JSON lacks, and every container, is an array with a tag
// first, so no value can be taken for another. guest.ts has the other side.

function packed(value: unknown): unknown {
  if (value === undefined) return ["undefined"];
  if (typeof value === "bigint") return ["bigint", String(value)];
  if (typeof value === "number" && Object.is(value, -0)) return ["number", "-0"];
  if (typeof value === "number" && !Number.isFinite(value)) return ["number", String(value)];
  if (typeof value !== "object" || value === null) return value;
  if (value instanceof Date) return ["date", packed(value.getTime())];
  if (value instanceof Uint8Array) return ["bytes", [...value]];
  if (value instanceof Map) return ["map", Array.from(value, (entry) => entry.map(packed))];
  if (value instanceof Set || Array.isArray(value))
    return [value instanceof Set ? "set" : "array", Array.from(value, packed)];
  return ["object", Object.entries(value).map((entry) => entry.map(packed))];
}

function unpacked(json: unknown): unknown {
  if (!Array.isArray(json)) return json;
  const [tag, content] = json as [string, unknown];
  // A module can tamper with its side, and `{ length: 1e9 }` must not pass for a list.
  const items: unknown[] = Array.isArray(content) ? content : [];
  const entries = (): [string, unknown][] =>
    (items as unknown[][]).map(([key, value]) => [unpacked(key) as string, unpacked(value)]);
  switch (tag) {
    case "bigint":
      return BigInt(content as string);
    case "number":
      return Number(content);
    case "date":
      // A snapshot shares what is frozen rather than copying it.
      return Object.freeze(new Date(unpacked(content) as number));
    case "bytes":
      return Uint8Array.from(items as number[]);
    case "array":
      return items.map(unpacked);
    case "set":
      return new Set(items.map(unpacked));
    case "map":
      return new Map(entries());
    case "object":
      return Object.fromEntries(entries());
    default:
      return undefined;
  }
}

export function encode(value: unknown): string {
  return JSON.stringify(packed(value));
}

export function decode(text: string): unknown {
  return unpacked(JSON.parse(text));
}
