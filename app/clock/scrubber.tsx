import { useState, type ReactNode } from "react";
import { kernel } from "../kernel/connection";
import { useFrames } from "../kernel/frames";
import { useRunOptions } from "../kernel/run";
import { timeOfDay } from "../ui/format";
import styles from "./clock.module.css";

/** The clock's reading, and a slider over the run so far. It is apart from the bar because it changes with every frame. */
export function Scrubber(): ReactNode {
  const clock = useFrames((frames) => frames.clock);
  const zone = useRunOptions((options) => options.zone);
  const [wanted, setWanted] = useState<number>();
  if (!clock) return null;

  const { start, now, horizon } = clock;
  // A run over files alone takes no clock time, so there the slider goes by steps.
  const bySteps = horizon.time === start;
  const [position, end] = bySteps ? [now.step, horizon.step] : [now.time - start, horizon.time - start];
  const reading = timeOfDay(now.time, zone);
  const day = Math.floor((now.time - start) / 86_400_000);

  async function seek(to: number): Promise<void> {
    setWanted(to);
    await kernel().seek(bySteps ? { step: to } : { time: start + to });
    // The next frame has the new position; until then the thumb stays where it was put.
    await kernel().frame({});
    requestAnimationFrame(() => setWanted((latest) => (latest === to ? undefined : latest)));
  }

  return (
    <>
      <input
        type="range"
        aria-label="Position in the run"
        aria-valuetext={bySteps ? `Step ${now.step} of ${horizon.step}` : reading}
        className={styles.scrubber}
        style={{ "--filled": `${end === 0 ? 0 : (100 * (wanted ?? position)) / end}%` } as object}
        min={0}
        max={end}
        value={wanted ?? position}
        onChange={(event) => seek(event.target.valueAsNumber)}
        onKeyDown={(event) => {
          const direction = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
          if (direction === undefined || bySteps) return;
          event.preventDefault();
          void seek(Math.min(end, Math.max(0, (wanted ?? position) + direction * Math.ceil(end / 100))));
        }}
      />
      <time className={styles.reading} data-testid="clock" data-seeking={clock.seeking || undefined}>
        {reading}
        {day > 0 && <small> +{day} d</small>}
      </time>
    </>
  );
}
