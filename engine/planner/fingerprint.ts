/** Says where a thing was written or why it is as it is, but not what it does. */
const INCIDENTAL = new Set(["span", "timeSpan", "lostTime", "traits"]);

/** Writes parts of plans as text that is equal exactly if they do the same. */
export class Fingerprints {
  private readonly ids = new Map<unknown, number>();

  /** A number for an object, by its identity. */
  idOf(thing: unknown): number {
    const id = this.ids.get(thing) ?? this.ids.size;
    this.ids.set(thing, id);
    return id;
  }

  of(part: unknown): string {
    return JSON.stringify(part, (key, value: unknown) => (INCIDENTAL.has(key) ? undefined : this.plain(value)));
  }

  private plain(value: unknown): unknown {
    if (typeof value === "bigint" || (typeof value === "number" && (!Number.isFinite(value) || Object.is(value, -0)))) {
      return { number: Object.is(value, -0) ? "-0" : String(value) };
    }
    if (typeof value !== "object" || value === null) return value;
    if (value instanceof Map || value instanceof Set) return [...value];
    if ("partitionKeys" in value && "path" in value && "options" in value) return [value.path, value.options];
    if (!("signatures" in value)) return value;
    // Two calls of RAND() are different calls, but two of PROCTIME() or NOW() for one row read the same clock.
    const isChance =
      "deterministic" in value && value.deterministic === false && !("category" in value && value.category === "time");
    return this.idOf(isChance ? {} : value);
  }
}

export function sameData(a: unknown, b: unknown): boolean {
  const fingerprints = new Fingerprints();
  return a === b || fingerprints.of(a) === fingerprints.of(b);
}
