import { Copy, X } from "lucide-react";
import type { ReactNode } from "react";
import type { CellText } from "../../engine/kernel/protocol";
import { ROW_DETAILS, type RowProps } from "../extensions";
import { IconButton } from "../ui/button";
import { counted } from "../ui/format";
import { Slot } from "../ui/slot";
import { copyText } from "../ui/transfer";
import { Value } from "./grid-row";
import styles from "./results.module.css";

interface InspectorProps extends RowProps {
  readonly title: string;
  readonly cells: readonly CellText[];
  onClose(): void;
}

export function Inspector({ title, cells, onClose, ...row }: InspectorProps): ReactNode {
  const { columns } = row.result;
  const copy = (): Promise<void> =>
    copyText(
      JSON.stringify(Object.fromEntries(columns.map(({ name }, index) => [name, cells[index]])), null, 2),
      "the row",
    );
  return (
    <div role="group" aria-label="Row inspector" className={styles.inspector}>
      <div className={styles.inspectorHead}>
        <strong>{title}</strong>
        <IconButton icon={Copy} label="Copy the row as JSON" onClick={copy} />
        <IconButton icon={X} label="Close the inspector" onClick={onClose} />
      </div>
      <div className={styles.inspectorBody} tabIndex={0}>
        <dl className={styles.values}>
          {columns.map(({ name, type }, index) => (
            <div key={index}>
              <dt>
                {name} <span>{type}</span>
              </dt>
              <dd>
                <Value text={cells[index] ?? null} />
              </dd>
            </div>
          ))}
        </dl>
        <Slot components={ROW_DETAILS} props={row} />
      </div>
    </div>
  );
}

/** Says that a buffer has reached its cap. */
export function Dropped({ count, noun }: { count: number | undefined; noun: string }): ReactNode {
  if (!count) return null;
  return (
    <p className={styles.footnote}>The oldest {counted(count, noun)} left the buffer. Counts still include them.</p>
  );
}
