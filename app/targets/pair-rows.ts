import type { CellText } from "../../engine/kernel/protocol";

export type Row = readonly CellText[];

export interface Pairing {
  /** Rows that one side has more often than the other. */
  readonly onlyLeft: readonly Row[];
  readonly onlyRight: readonly Row[];
  readonly both: readonly Row[];
}

/** Compares two tables as bags of rows: a cluster gives them in no fixed order. */
export function pairRows(left: readonly Row[], right: readonly Row[]): Pairing {
  const unmatched = new Map<string, Row[]>();
  for (const row of right) {
    const key = JSON.stringify(row);
    if (!unmatched.get(key)?.push(row)) unmatched.set(key, [row]);
  }
  const both: Row[] = [];
  const onlyLeft: Row[] = [];
  for (const row of left) (unmatched.get(JSON.stringify(row))?.pop() ? both : onlyLeft).push(row);
  return { onlyLeft, onlyRight: [...unmatched.values()].flat(), both };
}
