import type { ReactNode } from "react";
import { useShallow } from "zustand/react/shallow";
import type { Speed } from "../../engine/kernel/protocol";
import { kernel } from "../kernel/connection";
import { useFrames } from "../kernel/frames";
import type { Command } from "../shell/commands";
import { Button, IconButton, Tip } from "../ui/button";
import { Select } from "../ui/fields";
import { Notice } from "../ui/notice";
import styles from "./clock.module.css";
import { CLOCK } from "./commands";
import { Scrubber } from "./scrubber";

const SPEEDS = [0.1, 0.25, 0.5, 1, 2, 5, 10, 60, 600, 3600];

function speedOptions(present: Speed): [string, string][] {
  const speeds = new Set(present === "max" ? SPEEDS : [...SPEEDS, present].sort((a, b) => a - b));
  return [...Array.from(speeds, (speed): [string, string] => [String(speed), `${speed}×`]), ["max", "Flat out"]];
}

export function ClockBar(): ReactNode {
  const {
    rewindable,
    paused,
    pausedBecause,
    speed = 1,
  } = useFrames(
    useShallow(({ clock }) => ({
      rewindable: clock?.rewindable,
      paused: clock?.paused,
      pausedBecause: clock?.pausedBecause,
      speed: clock?.speed,
    })),
  );
  const notice = pausedBecause !== undefined && (
    <Notice flush tone="warning" actions={<Button onClick={CLOCK.play.run}>Play on</Button>}>
      {pausedBecause}
    </Notice>
  );
  if (rewindable === false) return notice;
  return (
    <>
      {notice}
      <div role="group" aria-label="Clock" className={styles.bar}>
        <div className={styles.buttons}>
          <Control command={CLOCK.start} />
          <Control command={CLOCK.back} />
          <Control command={paused ? CLOCK.play : CLOCK.pause} primary />
          {[CLOCK.row, CLOCK.watermark, CLOCK.output].map(({ label, icon, run, shortcut }: Command) => (
            <Tip key={label} text={`${label} of the selected query`} shortcut={shortcut}>
              <Button variant="quiet" icon={icon} aria-label={label} onClick={run}>
                <span className={styles.stepLabel}>{label}</span>
              </Button>
            </Tip>
          ))}
        </div>
        <div className={styles.position}>
          <Scrubber />
        </div>
        <Select
          label="Speed"
          value={String(speed)}
          options={speedOptions(speed)}
          onChange={(value) => kernel().setSpeed(value === "max" ? value : Number(value))}
        />
      </div>
    </>
  );
}

function Control({
  command: { icon, label, shortcut, run },
  primary,
}: {
  command: Command;
  primary?: boolean;
}): ReactNode {
  return (
    <IconButton icon={icon} label={label} shortcut={shortcut} variant={primary ? "outline" : "quiet"} onClick={run} />
  );
}
