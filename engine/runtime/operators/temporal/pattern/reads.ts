import { compileAccumulators } from "../../../../codegen/accumulators";
import { compileProjection } from "../../../../codegen/expressions";
import type { Environment } from "../../../../functions/environment";
import type { PatternRead } from "../../../../planner/temporal/terms";
import type { Row, Value } from "../../../../types/value";
import { Fifo } from "../fifo";

/**
 * A match, whole or under way, as expressions see it. Its rows are adjacent and its variables follow one another, so
 * where each variable starts says it all. Positions count the rows of the partition.
 */
export class MatchView {
  rows = new Fifo<Row>();
  /** The position of the first of `rows`. */
  base = 0;
  /** Where each variable starts, up to the last one that has taken a row. */
  starts: readonly number[] = [];
  /** The variable that the last row is taken as, and the position past that row. */
  variable = 0;
  end = 0;
  time = 0;

  startOf(variable: number): number {
    if (variable < this.starts.length) return this.starts[variable];
    return variable <= this.variable ? this.end - 1 : this.end;
  }

  rowAt(position: number): Row {
    return this.rows.at(position - this.base);
  }
}

/** Gives the values of `reads` for the match now in `view`. The row is used again by the next call. */
export function compileReads(reads: readonly PatternRead[], view: MatchView, environment: Environment): () => Row {
  const readers = reads.map((read) => readerOf(read, view, environment));
  const values = reads.map((): Value => null);
  return () => {
    for (let i = 0; i < readers.length; i++) values[i] = readers[i]();
    return values;
  };
}

function readerOf(read: PatternRead, view: MatchView, environment: Environment): () => Value {
  if (read.kind === "time") return () => view.time;
  const first = read.variable === "all" ? 0 : read.variable;
  const following = read.variable === "all" ? Infinity : read.variable + 1;
  if (read.kind === "aggregate") {
    const argumentsOf = compileProjection(read.args, environment);
    const fields = read.args.map(({ type }, i) => ({ name: `$f${i}`, type }));
    const accumulators = compileAccumulators([read.call], fields, { retracts: false, environment });
    return () => {
      const accumulator = accumulators.create();
      for (let at = view.startOf(first), end = view.startOf(following); at < end; at++) {
        accumulators.add(accumulator, argumentsOf(view.rowAt(at)));
      }
      return accumulators.result(accumulator)[0];
    };
  }
  const { column, offset } = read;
  const fromStart = read.kind === "first";
  return () => {
    const start = view.startOf(first);
    const end = view.startOf(following);
    return offset < end - start ? view.rowAt(fromStart ? start + offset : end - 1 - offset)[column] : null;
  };
}
