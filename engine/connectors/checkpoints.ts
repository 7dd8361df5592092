import type { IoContext } from "../runtime/io";
import { parseDuration } from "../sql/duration";

export const CHECKPOINT_SETTING = "execution.checkpointing.interval";

/** Weir takes no checkpoints, but commits files and offsets when Flink would. Undefined while they are off. */
export function checkpointInterval({ settings }: IoContext): number | undefined {
  return parseDuration(settings.get(CHECKPOINT_SETTING) ?? "") || undefined;
}
