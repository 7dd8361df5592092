import type { ReactNode } from "react";
import type { Evidence, Explanation } from "../../engine/kernel/protocol";
import { Value } from "../results/grid-row";
import { counted } from "../ui/format";
import styles from "./why.module.css";

/** A longer table scrolls, so its caption says how long it is. */
const ROWS_IN_SIGHT = 6;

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
        {rows.length + more > ROWS_IN_SIGHT || more > 0 ? (
          <span>
            {" "}
            · {more > 0 && `${rows.length} of `}
            {counted(rows.length + more, "row")}
          </span>
        ) : null}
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
