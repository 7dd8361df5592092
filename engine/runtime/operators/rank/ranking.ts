import type { RankNode } from "../../../planner/physical/relational";
import { DELETE, INSERT, UPDATE_AFTER, UPDATE_BEFORE, type Row, type RowKind } from "../../../types/value";
import type { RowHandler } from "../../operator";
import { rowExtender } from "../rows";
import type { Partition } from "./partition";

/**
 * Turns what happens in a partition into Flink's changelog. Where ranks matter (they are in the output, or the range
 * does not start at 1) every rank whose row changes is updated; otherwise rows are only inserted and deleted.
 * Positions count from 0, and each method is called once the partition has changed.
 */
export class Ranking<T> {
  private readonly ranksMatter: boolean;
  private readonly firstPosition: number;
  private readonly withRank: ((row: Row, rank: number) => Row) | undefined;

  constructor(
    private readonly node: RankNode,
    private readonly emit: RowHandler,
    private readonly rowOf: (item: T) => Row,
  ) {
    this.ranksMatter = node.outputRank || node.range.start > 1;
    this.firstPosition = Math.max(0, node.range.start - 1);
    this.withRank = node.outputRank ? rowExtender(node.inputs[0].fields.length) : undefined;
  }

  /** A row has come in at `position`. The row that it pushes out of the range must still be in the partition. */
  added({ top, end }: Partition<T>, position: number): void {
    if (position >= end) return;
    if (!this.ranksMatter) {
      if (top.size > end) this.emit(DELETE, this.rowOf(top.at(end)));
      return this.emit(INSERT, this.rowOf(top.at(position)));
    }
    const last = top.size - 1;
    for (let i = Math.max(position, this.firstPosition); i < last && i < end; i++) {
      this.replaced(this.rowOf(top.at(i + 1)), this.rowOf(top.at(i)), i);
    }
    if (last < end) this.send(INSERT, this.rowOf(top.at(last)), last);
  }

  removed({ top, end }: Partition<T>, position: number, row: Row): void {
    if (position >= end) return;
    if (!this.ranksMatter) {
      this.emit(DELETE, row);
      if (top.size >= end) this.emit(INSERT, this.rowOf(top.at(end - 1)));
      return;
    }
    const formerlyAt = (i: number): Row => (i === position ? row : this.rowOf(top.at(i - 1)));
    for (let i = Math.max(position, this.firstPosition); i < top.size && i < end; i++) {
      this.replaced(formerlyAt(i), this.rowOf(top.at(i)), i);
    }
    if (top.size < end) this.send(DELETE, formerlyAt(top.size), top.size);
  }

  /** The row `old` at `from` has become the row at `to`. Both are within the end of the range. */
  moved({ top }: Partition<T>, old: Row, from: number, to: number): void {
    if (!this.ranksMatter || from === to) return this.replaced(old, this.rowOf(top.at(to)), to);
    // The old row is retracted before the new one is sent, so that its key is never in the result twice.
    if (to < from) {
      for (let i = to; i < from; i++) {
        this.send(UPDATE_BEFORE, this.rowOf(top.at(i + 1)), i);
        if (i === to) this.send(UPDATE_BEFORE, old, from);
        this.send(UPDATE_AFTER, this.rowOf(top.at(i)), i);
      }
      this.send(UPDATE_AFTER, this.rowOf(top.at(from)), from);
    } else {
      this.send(UPDATE_BEFORE, old, from);
      for (let i = from; i < to; i++) {
        this.send(UPDATE_BEFORE, this.rowOf(top.at(i)), i + 1);
        this.send(UPDATE_AFTER, this.rowOf(top.at(i)), i);
      }
      this.send(UPDATE_AFTER, this.rowOf(top.at(to)), to);
    }
  }

  replaced(before: Row, after: Row, position: number): void {
    this.send(UPDATE_BEFORE, before, position);
    this.send(UPDATE_AFTER, after, position);
  }

  send(kind: RowKind, row: Row, position: number): void {
    if (position < this.firstPosition || (kind === UPDATE_BEFORE && !this.node.changelog.updateBefore)) return;
    this.emit(kind, this.withRank === undefined ? row : this.withRank(row, position + 1));
  }
}
