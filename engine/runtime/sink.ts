import type { SinkWriter } from "./io";
import type { Operator, OperatorContext } from "./operator";

/** Drives a writer, and passes on what it has written so that it can be shown. */
export function sinkOperator(writer: SinkWriter, { emit, wakeAt }: OperatorContext): Operator {
  function schedule(): void {
    if (writer.dueAt) wakeAt(writer.dueAt());
  }
  schedule();
  return {
    inputs: [
      (kind, row) => {
        writer.write(kind, row);
        schedule();
        emit(kind, row);
      },
    ],
    onWatermark(watermark) {
      writer.onWatermark?.(watermark);
      schedule();
    },
    onClock(now) {
      if ((writer.dueAt?.() ?? Infinity) <= now) writer.onClock?.(now);
      schedule();
    },
    finish: () => writer.finish?.(),
  };
}
