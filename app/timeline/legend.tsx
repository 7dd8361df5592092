import type { ReactNode } from "react";
import type { Timeline } from "../../engine/kernel/protocol";
import { compact } from "../ui/format";
import styles from "./timeline.module.css";
import { LATE } from "./viewport";
import { STATUS_NAMES } from "./words";

/** A sign on a 14 by 14 square, as the legend and an exported image both draw it. */
export interface Sign {
  readonly label: string;
  readonly count?: number;
  readonly path: string;
  readonly color: string;
  readonly filled?: boolean;
  readonly dashed?: boolean;
}

const DOT = "M3.5 7a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0-7 0";

export function signsOf({ counts, inputs, bands, processingTime }: Timeline): Sign[] {
  const byEventTime: Sign[] = [
    { label: STATUS_NAMES[1], count: counts.outOfOrder, path: "M7 3l4 4-4 4-4-4z", color: "--series-2", filled: true },
    { label: STATUS_NAMES[2], count: counts.late, path: "M3.5 3.5l7 7m0-7l-7 7", color: "--danger" },
    { label: "Watermark", path: "M0 11h5V7h4V3h5", color: "--series-1" },
  ];
  const windows: Sign[] = [
    { label: "Open window", path: "M1 3h12v8H1z", color: "--series-3", dashed: true },
    { label: "Fired", path: "M6.5 1h1v12h-1z", color: "--series-3", filled: true },
  ];
  return [
    {
      label: processingTime ? "Row" : STATUS_NAMES[0],
      count: counts.onTime,
      path: DOT,
      color: "--text-muted",
      filled: true,
    },
    ...(processingTime ? [] : byEventTime),
    ...(inputs.length > 1
      ? [{ label: `Hollow: ${inputs[0] === inputs[1] ? "right side" : inputs[1]}`, path: DOT, color: "--text-muted" }]
      : []),
    ...(bands.length === 0 ? [] : bands[0].stateless ? [{ ...windows[0], label: "Window", dashed: false }] : windows),
  ];
}

export function Legend({ timeline, onLateRows }: { timeline: Timeline; onLateRows(): void }): ReactNode {
  return (
    <ul aria-label="Legend" className={styles.legend}>
      {signsOf(timeline).map((sign) => (
        <li key={sign.label}>
          {sign.label === STATUS_NAMES[LATE] && timeline.counts.late > 0 ? (
            <button type="button" title="List these rows" onClick={onLateRows}>
              <Entry sign={sign} />
            </button>
          ) : (
            <Entry sign={sign} />
          )}
        </li>
      ))}
    </ul>
  );
}

function Entry({ sign: { label, count, path, color, filled, dashed } }: { sign: Sign }): ReactNode {
  return (
    <>
      <svg aria-hidden viewBox="0 0 14 14" style={{ color: `var(${color})` }}>
        <path
          d={path}
          fill={filled ? "currentColor" : "none"}
          stroke="currentColor"
          strokeWidth={dashed ? 1 : 1.5}
          strokeDasharray={dashed ? "3 2" : undefined}
        />
      </svg>
      {label} {count !== undefined && <b>{compact(count)}</b>}
    </>
  );
}
