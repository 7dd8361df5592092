import type { ReactNode } from "react";
import type { PlanNodeFrame, ResultId } from "../../engine/kernel/protocol";
import { useFrames, useView } from "../kernel/frames";
import { counted } from "../ui/format";
import { SmallTable } from "../why/explained";
import styles from "./plan.module.css";

const KEYS_LISTED = 50;
const REFRESH_MS = 300;

export function NodeDetails({
  cellId,
  resultId,
  node,
}: {
  cellId: string;
  resultId: ResultId;
  node: PlanNodeFrame;
}): ReactNode {
  const { id: nodeId, title, detail, span, stateSize, unboundedState, watermark, rowsOut } = node;
  const parts = useView({ kind: "state", resultId, nodeId, limit: KEYS_LISTED }, REFRESH_MS)?.parts ?? [];
  const sql = useFrames(
    ({ cells }) => span && cells.find((run) => run.cellId === cellId)?.text.slice(span.start, span.end),
  );
  return (
    <section aria-label="Step" className={styles.details}>
      <p>
        <strong>{title}</strong> has sent {counted(rowsOut, "change")} and holds{" "}
        {stateSize === undefined ? "nothing" : counted(stateSize, "row")}.
        {watermark !== undefined && ` Watermark: ${watermark}.`} {unboundedState}
      </p>
      <dl>
        {sql && (
          <>
            <dt>SQL</dt>
            <dd>{sql}</dd>
          </>
        )}
        {detail !== "" && (
          <>
            <dt>Does</dt>
            <dd>{detail}</dd>
          </>
        )}
      </dl>
      {parts
        .filter(({ lines }) => lines.length > 0)
        .map(({ name, keyColumns, lines, more }) => {
          const detailed = lines.some((line) => line.detail !== undefined);
          const rows = lines.map(({ key, rows: held, detail: text }) => [
            ...key,
            String(held),
            ...(detailed ? [text ?? ""] : []),
          ]);
          const columns = [...keyColumns, "rows", ...(detailed ? ["holds"] : [])];
          return (
            <SmallTable
              key={name}
              title={`State: ${name}${more ? `, the first ${KEYS_LISTED} keys` : ""}`}
              columns={columns}
              rows={rows}
              more={0}
            />
          );
        })}
    </section>
  );
}
