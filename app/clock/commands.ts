import { ArrowRightFromLine, Pause, Play, SkipBack, StepBack, StepForward, Waves } from "lucide-react";
import type { ResultId, StepUnit } from "../../engine/kernel/protocol";
import { kernel } from "../kernel/connection";
import { useFrames } from "../kernel/frames";
import { useNotebook } from "../notebook/store";
import type { Command } from "../shell/commands";
import { toast } from "../ui/toasts";

/** Back undoes the kind of step that was last taken forward. */
let lastUnit: StepUnit = "row";

/** Steps go by the selected cell's query, or by any query if that cell has none. */
function steppedResult(): ResultId | undefined {
  const run = useFrames.getState().cells.find(({ cellId }) => cellId === useNotebook.getState().selected);
  return run?.results.findLast(({ kind }) => kind === "query" || kind === "insert")?.id;
}

async function step(unit: StepUnit, direction: "forward" | "back"): Promise<void> {
  lastUnit = unit;
  if (await kernel().step(unit, direction, steppedResult())) return;
  toast(direction === "back" ? `There is no earlier ${unit}.` : `No further ${unit} is in sight.`);
}

function togglePause(): Promise<void> {
  return kernel().setPaused(!useFrames.getState().clock?.paused);
}

const group = "Clock";

export const CLOCK = {
  play: { group, label: "Play", icon: Play, shortcut: "Alt+K", run: togglePause },
  pause: { group, label: "Pause", icon: Pause, shortcut: "Alt+K", run: togglePause },
  start: { group, label: "Back to the start", icon: SkipBack, run: () => kernel().seek({ step: 0 }) },
  back: { group, label: "Step back", icon: StepBack, shortcut: "Alt+J", run: () => step(lastUnit, "back") },
  row: { group, label: "Next row", icon: StepForward, shortcut: "Alt+L", run: () => step("row", "forward") },
  watermark: { group, label: "Next watermark", icon: Waves, run: () => step("watermark", "forward") },
  output: { group, label: "Next output", icon: ArrowRightFromLine, run: () => step("output", "forward") },
} satisfies Record<string, Command>;

export function clockCommands(): Command[] {
  const { clock } = useFrames.getState();
  if (!clock?.rewindable) return [];
  return [clock.paused ? CLOCK.play : CLOCK.pause, CLOCK.row, CLOCK.watermark, CLOCK.output, CLOCK.back, CLOCK.start];
}
