import type { ReactNode } from "react";
import type { Reading } from "../../engine/kernel/protocol";
import { Dialog } from "../ui/dialog";
import layout from "../ui/layout.module.css";
import styles from "./files.module.css";

interface EncodingDialogProps {
  readonly name: string;
  readonly readings: readonly Reading[];
  onChoose(encoding: string): void;
}

export default function EncodingDialog({ name, readings, onChoose }: EncodingDialogProps): ReactNode {
  return (
    <Dialog title="Which of these reads right?">
      <p className={layout.muted}>
        {name} is not UTF-8, and its bytes do not say which encoding it has. If none is right, save the file as UTF-8
        and add it again.
      </p>
      <div className={styles.readings}>
        {readings.map(({ encoding, script, excerpt }) => (
          <button key={encoding} type="button" onClick={() => onChoose(encoding)}>
            <code>{excerpt}</code>
            <span>
              {script} · {encoding}
            </span>
          </button>
        ))}
      </div>
    </Dialog>
  );
}
