import type { ReactNode } from "react";
import type { Evidence, Explanation } from "../../engine/kernel/protocol";
import { Value } from "../results/grid-row";
import { counted } from "../ui/format";
import styles from "./why.module.css";

/** What the kernel says about a row, a window or a change, and the rows behind that. */
export function Explained({ explanation: { title, sentences, evidence } }: { explanation: Explanation }): ReactNode {
  return (
    <div className={styles.why} data-testid="why">
      <p>
        <strong>{title}.</strong> {sentences.join(" ")}
      </p>
      <div className={styles.evidence}>
        {evidence.map((table, index) => (
          <SmallTable key={index} {...table} />
        ))}
      </div>
    </div>
  );
}

export function SmallTable({ title, columns, rows, more }: Evidence): ReactNode {
  return (
    <figure className={styles.table}>
      <figcaption>
        {title}
        {more > 0 && <span> and {counted(more, "more row")}</span>}
      </figcaption>
      <div tabIndex={0} role="group" aria-label={title}>
        <table>
          <thead>
            <tr>
              {columns.map((name, index) => (
                <th key={index}>{name}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map((cells, row) => (
              <tr key={row}>
                {cells.map((text, column) => (
                  <td key={column}>
                    <Value text={text} />
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </figure>
  );
}
