import type { ReactNode } from "react";
import type { RowProps } from "../extensions";
import { useView } from "../kernel/frames";
import { Explained } from "./explained";
import styles from "./why.module.css";

const REFRESH_MS = 400;

/** In the row inspector: why the result has this row. */
export default function RowWhy({ result, sequence }: RowProps): ReactNode {
  const explanation = useView(
    { kind: "why", resultId: result.id, subject: { kind: "change", sequence } },
    REFRESH_MS,
  )?.explanation;
  return (
    explanation && (
      <div className={styles.inInspector}>
        <Explained explanation={explanation} />
      </div>
    )
  );
}
