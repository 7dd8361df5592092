import { readSetting } from "../../../catalog/settings";
import { SqlError } from "../../../sql/error";
import type { Span } from "../../../sql/span";
import type { Lowering } from "../../temporal-hooks";
import type { Firing } from "../terms";
import type { WindowShape } from "./window-shape";

/** What the session's settings ask of a window aggregate besides a result at each window's end. */
export function firingOf(shape: WindowShape, { context, ttl }: Lowering, span: Span | undefined): Firing | undefined {
  const { settings } = context;
  const [earlyDelay, lateDelay] = (["early", "late"] as const).map((when) => {
    const [enabled, delay] = [`table.exec.emit.${when}-fire.enabled`, `table.exec.emit.${when}-fire.delay`] as const;
    if (!readSetting(settings, enabled)) return undefined;
    if (!shape.groupWindow || shape.windowing.spec.kind === "session") {
      throw new SqlError(`Only TUMBLE and HOP in GROUP BY can fire ${when}, and '${enabled}' is on.`, {
        span,
        hint: `RESET '${enabled}'. For results as a window fills, CUMULATE may do.`,
      });
    }
    if (settings.has(delay)) return readSetting(settings, delay);
    throw new SqlError(`Firing ${when} needs a delay.`, { span, hint: `SET '${delay}' = '0 s' fires for each row.` });
  });
  if (lateDelay === undefined || shape.windowing.processingTime) {
    return earlyDelay === undefined ? undefined : { earlyDelay, allowedLateness: 0 };
  }
  const lateness = "table.exec.emit.allow-lateness";
  const allowedLateness = settings.has(lateness) ? readSetting(settings, lateness) : ttl;
  if (allowedLateness > 0 && allowedLateness >= lateDelay) return { earlyDelay, lateDelay, allowedLateness };
  throw new SqlError("Firing late needs windows to be kept after their end, for at least the late-fire delay.", {
    span,
    hint: `SET '${lateness}' to how late a row may be.`,
  });
}
