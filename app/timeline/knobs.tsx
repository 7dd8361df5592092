import { useRef, useState, type ReactNode } from "react";
import type { Knob, ResultId } from "../../engine/kernel/protocol";
import { useView } from "../kernel/frames";
import { reviseCell } from "../kernel/run";
import { findCell } from "../notebook/store";
import { counted } from "../ui/format";
import { toast } from "../ui/toasts";
import styles from "./timeline.module.css";

const REFRESH_MS = 300;
/** Long enough for the knob's next frame to have come. */
const SETTLE_MS = 2 * REFRESH_MS;

/** Sliders for the watermark delay and the window size. Each edits the SQL, and plays the same rows through it again. */
export function Knobs({ resultId, nodeId }: { resultId: ResultId; nodeId: number }): ReactNode {
  const frame = useView({ kind: "knobs", resultId, nodeId }, REFRESH_MS);
  return frame?.knobs.map((knob) => <Slider key={knob.label} live={knob} />);
}

function Slider({ live }: { live: Knob }): ReactNode {
  // The choices are centred on the present one, so they are held still while the user is moving among them.
  const [held, setHeld] = useState<Knob>();
  const { label, cellId, choices, chosen, parts, text, rows = 0 } = held ?? live;
  const pending = useRef({ pressed: false, timer: 0 });

  function letGoSoon(): void {
    clearTimeout(pending.current.timer);
    pending.current.timer = window.setTimeout(() => pending.current.pressed || setHeld(undefined), SETTLE_MS);
  }

  async function choose(index: number): Promise<void> {
    const cell = findCell(cellId);
    if (cell?.kind !== "sql" || cell.text !== text)
      return toast("That cell has been edited since it ran. Run it again first.");
    const revised = parts.join(choices[index].sql);
    clearTimeout(pending.current.timer);
    setHeld({ ...(held ?? live), chosen: index, text: revised });
    await reviseCell(cellId, revised);
    letGoSoon();
  }

  const { label: value, dropped } = choices[chosen];
  const most = Math.max(1, ...choices.map((choice) => choice.dropped ?? 0));
  return (
    <div className={styles.knob}>
      <span>
        {label} <b>{value}</b>
        {dropped !== undefined && ` drops ${dropped.toLocaleString("en-US")} of ${counted(rows, "row")}`}
      </span>
      {dropped !== undefined && (
        <div
          role="img"
          aria-label={`Rows dropped by delay: ${choices.map((choice) => `${choice.label}, ${choice.dropped}`).join("; ")}`}
          className={styles.drops}
        >
          {choices.map((choice, index) => (
            <span
              key={index}
              title={`${choice.label}: ${counted(choice.dropped ?? 0, "row")} dropped`}
              data-chosen={index === chosen || undefined}
              onClick={() => choose(index)}
            >
              <i style={{ height: choice.dropped ? `${Math.max(10, (100 * choice.dropped) / most)}%` : 0 }} />
            </span>
          ))}
        </div>
      )}
      <input
        type="range"
        aria-label={label}
        aria-valuetext={value}
        max={choices.length - 1}
        value={chosen}
        onChange={(event) => choose(event.target.valueAsNumber)}
        onPointerDown={() => (pending.current.pressed = true)}
        onPointerUp={() => {
          pending.current.pressed = false;
          letGoSoon();
        }}
      />
    </div>
  );
}
