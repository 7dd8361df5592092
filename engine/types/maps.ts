import { hashKey, sameValue, type HashKey } from "./identity";
import { javaHash } from "./java-hash";
import type { LogicalType } from "./logical-type";
import { MapValue, type Row, type Value } from "./value";

/** The position of `key` among the entries, or -1. */
export function mapIndex(map: MapValue, key: Value): number {
  const isPlain = (typeof key !== "object" || key === null) && !Number.isNaN(key);
  return isPlain ? map.keys.indexOf(key) : map.keys.findIndex((candidate) => sameValue(candidate, key));
}

/** NULL if the key is missing. */
export function mapLookup(map: MapValue, key: Value): Value {
  return map.values[mapIndex(map, key)] ?? null;
}

/** A repeated key keeps its first place and takes its last value. */
export function mapFromEntries(keys: Row, values: Row): MapValue {
  if (keys.length < 2) return new MapValue(keys, values);
  const places = new Map<HashKey, number>();
  const distinctKeys: Value[] = [];
  const lastValues: Value[] = [];
  for (let i = 0; i < keys.length; i++) {
    const identity = hashKey(keys[i]);
    const place = places.get(identity) ?? distinctKeys.push(keys[i]) - 1;
    places.set(identity, place);
    lastValues[place] = values[i];
  }
  return new MapValue(distinctKeys, lastValues);
}

/** The order in which a `java.util.HashMap` that starts with `capacity` buckets lists keys with these hash codes. */
export function hashOrder(hashes: readonly number[], capacity = 16): number[] {
  let buckets = capacity;
  while (hashes.length > buckets * 0.75) buckets *= 2;
  const bucket = hashes.map((hash) => (hash ^ (hash >>> 16)) & (buckets - 1));
  return hashes.map((_, i) => i).sort((a, b) => bucket[a] - bucket[b]);
}

/** Like `mapFromEntries`, in the order of the `HashMap` in which Flink would have built it. */
export function hashOrderedMap(keyType: LogicalType, keys: Row, values: Row, capacity?: number): MapValue {
  const map = mapFromEntries(keys, values);
  if (map.keys.length < 2) return map;
  const hashes = map.keys.map((key) => javaHash(key, keyType));
  const order = hashOrder(hashes, capacity);
  return new MapValue(
    order.map((i) => map.keys[i]),
    order.map((i) => map.values[i]),
  );
}
