// When a row arrives. Times here count from the start of the job.
import type { Draw } from "../generator/draw";
import type { Disorder, Pause } from "./settings";

/** The end of the pause in which `time` falls, or `time` itself. Infinity for a pause without an end. */
export function afterPause({ after, length, every }: Pause, time: number): number {
  const into = (time - after) % every;
  return into >= 0 && into < length ? time - into + length : time;
}

/** When a row that set out at `time` arrives. */
export function arrivalTime(disorder: Disorder, time: number, partition: number, draw: Draw): number {
  const { leastDelay, mostDelay, lateShare, lateDelay, burst, pause, partitionDelays } = disorder;
  let arrival = time + leastDelay + draw.below(mostDelay - leastDelay + 1) + (partitionDelays[partition] ?? 0);
  if (draw.random() < lateShare) arrival += lateDelay;
  if (burst > 0) arrival = (Math.floor(arrival / burst) + 1) * burst;
  return pause && (pause.partition ?? partition) === partition ? afterPause(pause, arrival) : arrival;
}
