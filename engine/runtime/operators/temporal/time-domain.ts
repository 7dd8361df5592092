import { SqlError } from "../../../sql/error";
import { millisOf } from "../../../types/timestamp";
import type { Row } from "../../../types/value";
import type { Operator, OperatorContext, RowHandler, Timing } from "../../operator";

export function eventTime(row: Row, column: number): number {
  const value = row[column];
  if (typeof value === "number") return value;
  if (typeof value === "bigint") return millisOf(value);
  throw new SqlError("A row has no time: its time attribute is NULL.", {
    hint: "An outer join pads time attributes with NULL. Filter those rows out first, or use the other side's time.",
  });
}

/** What an operator that waits for time has to supply. */
export interface TimedParts {
  readonly kind: Timing["kind"];
  readonly inputs: readonly (Timing["inputs"][number] & { readonly handle: RowHandler })[];
  /** The least progress at which `advance` has something to do; Infinity if it never has. */
  earliest(): number;
  advance(progress: number): void;
  /** The least progress at which a row comes out, where that can be later than `earliest`. It is asked rarely. */
  readonly firstRelease?: () => number;
}

/** Lets an operator be written once for event time and processing time. */
export class TimeDomain {
  constructor(
    private readonly context: OperatorContext,
    readonly processingTime: boolean,
  ) {}

  /** No more rows are expected for this time or before: the watermark, or the last millisecond that is over. */
  get progress(): number {
    const { environment } = this.context;
    return this.processingTime ? environment.now() - 1 : environment.watermark();
  }

  timeOf(row: Row, column: number | undefined): number {
    return column === undefined ? this.context.environment.now() : eventTime(row, column);
  }

  /** Whether something due at `time` has been dealt with. In processing time no row is late. */
  isLate(time: number): boolean {
    return !this.processingTime && time <= this.context.environment.watermark();
  }

  /** Makes sure that `advance` is called once progress reaches `time`. Watermarks come without being asked for. */
  expect(time: number): void {
    if (this.processingTime) this.context.wakeAt(time + 1);
  }

  operator({ kind, inputs, earliest, advance, firstRelease = earliest }: TimedParts): Operator {
    const handlers = inputs.map((input) => input.handle);
    const timed = inputs.map(({ timeColumn, keyColumns, ownTime }) => ({ timeColumn, keyColumns, ownTime }));
    if (!this.processingTime) {
      return { inputs: handlers, timing: { kind, inputs: timed, waitingFor: firstRelease }, onWatermark: advance };
    }
    return {
      inputs: handlers,
      timing: { kind, inputs: timed, waitingFor: () => firstRelease() + 1 },
      onClock: (now) => {
        advance(now - 1);
        this.expect(earliest());
      },
    };
  }

  /** For an operator that holds rows only to put them in order, so that the end of input releases them all. */
  orderingOperator(parts: TimedParts): Operator {
    const operator = this.operator(parts);
    return this.processingTime ? { ...operator, finish: () => parts.advance(Infinity) } : operator;
  }
}
