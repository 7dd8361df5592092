import type { LookupTable } from "../runtime/io";
import { hashKey, type HashKey } from "../types/identity";
import type { Row } from "../types/value";

function hashOf(key: Row): HashKey {
  return hashKey(key.length === 1 ? key[0] : key);
}

/** Looks rows up in a table that is at hand as a whole. The index is made again whenever `current` gives a new one. */
export function indexedLookup<T>(
  current: () => T,
  rowsOf: (table: T) => Iterable<Row>,
  key: readonly number[],
): LookupTable {
  let indexed: T | undefined;
  let index = new Map<HashKey, Row[]>();
  return {
    find(values) {
      const table = current();
      if (table !== indexed) {
        index = new Map();
        for (const row of rowsOf(table)) {
          const hash = hashOf(key.map((column) => row[column]));
          if (index.get(hash)?.push(row) === undefined) index.set(hash, [row]);
        }
        indexed = table;
      }
      return (values.includes(null) ? undefined : index.get(hashOf(values))) ?? [];
    },
  };
}
