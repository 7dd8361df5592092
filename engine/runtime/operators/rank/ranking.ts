import type { RankNode } from "../../../planner/physical/relational";
import type { SortedList } from "../../../types/sorted-list";
import { DELETE, INSERT, UPDATE_AFTER, UPDATE_BEFORE, type Row, type RowKind } from "../../../types/value";
import type { RowHandler } from "../../operator";
import { rowJoiner } from "../rows";

export interface Ranked {
  readonly row: Row;
}

/** The rows of one partition in order. */
export interface Partition<T extends Ranked = Ranked> {
  readonly rows: SortedList<T>;
  /** The last rank that is kept. If a column gives it, the partition's first row decides. */
  readonly end: number;
}

/** A partition of any kind, for reading. */
export type PartitionView = Pick<Partition, "end"> & { readonly rows: Pick<SortedList<Ranked>, "size" | "at"> };

export function rankEnd({ range: { end } }: RankNode, row: Row): number {
  return typeof end === "number" ? end : Number(row[end.column] ?? 0);
}

/**
 * Turns what happens in a partition into Flink's changelog. Where ranks matter (they are in the output, or the range
 * does not start at 1) every rank whose row changes is updated; otherwise rows are only inserted and deleted.
 * Positions count from 0, and each method is called once the partition has changed.
 */
export class Ranking {
  private readonly ranksMatter: boolean;
  private readonly firstPosition: number;
  private readonly withRank: ((row: Row, rank: Row) => Row) | undefined;

  constructor(
    private readonly node: RankNode,
    private readonly emit: RowHandler,
  ) {
    this.ranksMatter = node.outputRank || node.range.start > 1;
    this.firstPosition = Math.max(0, node.range.start - 1);
    this.withRank = node.outputRank ? rowJoiner(node.inputs[0].fields.length, 1) : undefined;
  }

  /** A row has come in at `position`. The row that it pushes out of the range must still be in the partition. */
  added({ rows, end }: PartitionView, position: number): void {
    if (position >= end) return;
    if (!this.ranksMatter) {
      if (rows.size > end) this.emit(DELETE, rows.at(end).row);
      return this.emit(INSERT, rows.at(position).row);
    }
    const last = rows.size - 1;
    for (let i = Math.max(position, this.firstPosition); i < last && i < end; i++) {
      this.replaced(rows.at(i + 1).row, rows.at(i).row, i);
    }
    if (last < end) this.send(INSERT, rows.at(last).row, last);
  }

  removed({ rows, end }: PartitionView, position: number, row: Row): void {
    if (position >= end) return;
    if (!this.ranksMatter) {
      this.emit(DELETE, row);
      if (rows.size >= end) this.emit(INSERT, rows.at(end - 1).row);
      return;
    }
    const formerlyAt = (i: number): Row => (i === position ? row : rows.at(i - 1).row);
    for (let i = Math.max(position, this.firstPosition); i < rows.size && i < end; i++) {
      this.replaced(formerlyAt(i), rows.at(i).row, i);
    }
    if (rows.size < end) this.send(DELETE, formerlyAt(rows.size), rows.size);
  }

  /** The row `old` at `from` has become the row at `to`. Both are within the end of the range. */
  moved({ rows }: PartitionView, old: Row, from: number, to: number): void {
    if (!this.ranksMatter || from === to) return this.replaced(old, rows.at(to).row, to);
    // The old row is retracted before the new one is sent, so that its key is never in the result twice.
    if (to < from) {
      for (let i = to; i < from; i++) {
        this.send(UPDATE_BEFORE, rows.at(i + 1).row, i);
        if (i === to) this.send(UPDATE_BEFORE, old, from);
        this.send(UPDATE_AFTER, rows.at(i).row, i);
      }
      this.send(UPDATE_AFTER, rows.at(from).row, from);
    } else {
      this.send(UPDATE_BEFORE, old, from);
      for (let i = from; i < to; i++) {
        this.send(UPDATE_BEFORE, rows.at(i).row, i + 1);
        this.send(UPDATE_AFTER, rows.at(i).row, i);
      }
      this.send(UPDATE_AFTER, rows.at(to).row, to);
    }
  }

  replaced(before: Row, after: Row, position: number): void {
    this.send(UPDATE_BEFORE, before, position);
    this.send(UPDATE_AFTER, after, position);
  }

  send(kind: RowKind, row: Row, position: number): void {
    if (position < this.firstPosition || (kind === UPDATE_BEFORE && !this.node.changelog.updateBefore)) return;
    this.emit(kind, this.withRank === undefined ? row : this.withRank(row, [position + 1]));
  }
}
