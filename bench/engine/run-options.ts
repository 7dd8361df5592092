import type { RunOptions } from "../../engine/kernel/protocol";

export const RUN_OPTIONS: RunOptions = { seed: 1, startTime: Date.UTC(2024, 0, 1), zone: "UTC" };
