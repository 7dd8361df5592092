import { sameValue } from "../../types/identity";
import { DELETE, UPDATE_AFTER, UPDATE_BEFORE, type Row, type RowKind } from "../../types/value";

export interface RawChange {
  readonly kind: RowKind;
  readonly row: Row;
}

/**
 * Turns retractions into upserts. A -U is left out when the next change gives its key a new row; any other -U removes
 * a row for good, so it becomes a -D.
 */
export function asUpserts<T extends RawChange>(changes: readonly T[], key: readonly number[]): T[] {
  return changes.flatMap((change, i) => {
    if (change.kind !== UPDATE_BEFORE) return [change];
    const next = changes.at(i + 1);
    const replaced =
      next?.kind === UPDATE_AFTER && key.every((column) => sameValue(change.row[column], next.row[column]));
    return replaced ? [] : [{ ...change, kind: DELETE }];
  });
}
