import { compileAccumulators, type Accumulator, type Accumulators } from "../../../../codegen/accumulators";
import type { OverNode } from "../../../../planner/temporal/nodes";
import type { OffsetCall, OverCall } from "../../../../planner/temporal/terms";
import { SqlError } from "../../../../sql/error";
import type { Row, Value } from "../../../../types/value";
import type { OperatorContext } from "../../../operator";
import { Fifo } from "../fifo";

/** How far one partition has got. */
export interface Running {
  readonly accumulator: Accumulator;
  /** Rows and groups of peers so far. */
  rows: number;
  groups: number;
  /** For each call that is a LAG, the latest values. */
  readonly earlier: readonly (Fifo<Value> | undefined)[];
}

export function overAccumulators(node: OverNode, retracts: boolean, { environment }: OperatorContext): Accumulators {
  const calls = node.calls.flatMap((call) => (call.kind === "aggregate" ? [call.call] : []));
  return compileAccumulators(calls, node.inputs[0].fields, { retracts, environment });
}

/** A copy of the row with room for the values of `calls` calls. */
export function widen(row: Row, calls: number): Value[] {
  const wide = new Array<Value>(row.length + calls);
  for (let i = 0; i < row.length; i++) wide[i] = row[i];
  return wide;
}

/** How many rows away LAG or LEAD looks for this row. */
export function distanceOf({ distance }: OffsetCall, row: Row): number | null {
  return typeof distance === "number" ? distance : (row[distance.column] as number | null);
}

/** The calls of an OVER whose frame ends at the current row, worked out as the rows of a partition go by in order. */
export class RunningCalls {
  private readonly accumulators: Accumulators;
  private readonly calls: readonly OverCall[];
  private readonly aggregateCount: number;

  constructor(node: OverNode, context: OperatorContext) {
    this.calls = node.calls;
    this.aggregateCount = node.calls.filter((call) => call.kind === "aggregate").length;
    this.accumulators = overAccumulators(node, node.window.frame.start !== -Infinity, context);
  }

  start(): Running {
    const earlier = this.calls.map((call) => (call.kind === "offset" ? new Fifo<Value>() : undefined));
    return { accumulator: this.accumulators.create(), rows: 0, groups: 0, earlier };
  }

  /** The values that the calls keep. */
  kept({ accumulator }: Running): number {
    return (this.accumulators.rows?.(accumulator) ?? 1) - 1;
  }

  /** Takes a row out of the frame. */
  retract(running: Running, row: Row): void {
    this.accumulators.retract(running.accumulator, row);
  }

  /** Moves past rows that are in each other's frames, and hands each to `send` with its values. */
  pass(running: Running, peers: readonly Row[], send: (result: Row) => void): void {
    const { accumulators, calls } = this;
    for (const row of peers) accumulators.add(running.accumulator, row);
    const rank = running.rows + 1;
    running.groups++;
    for (const row of peers) {
      running.rows++;
      const result = widen(row, calls.length);
      accumulators.write(running.accumulator, result, row.length);
      for (let i = this.aggregateCount; i < calls.length; i++) {
        const call = calls[i];
        if (call.kind === "offset") result[row.length + i] = lag(call, running.earlier[i] as Fifo<Value>, row);
        else if (call.kind === "rank") result[row.length + i] = call.function === "DENSE_RANK" ? running.groups : rank;
      }
      send(result);
    }
  }
}

function lag(call: OffsetCall, earlier: Fifo<Value>, row: Row): Value {
  const distance = distanceOf(call, row);
  if (distance !== null && distance < 0) {
    throw new SqlError(`LAG cannot look ahead on a stream, and its offset is ${distance}.`);
  }
  const value = row[call.value];
  let result: Value = null;
  if (distance === 0) result = value;
  else if (distance !== null && distance <= earlier.size) result = earlier.at(earlier.size - distance);
  else if (call.fallback !== undefined) result = row[call.fallback];
  if (value !== null || !call.ignoreNulls) earlier.push(value);
  if (typeof call.distance === "number" && earlier.size > call.distance) earlier.drop(1);
  return result;
}
