import { CirclePause, CirclePlay } from "lucide-react";
import type { ReactNode } from "react";
import type { PlanNodeFrame, ResultSummary } from "../../engine/kernel/protocol";
import { useFrames, useView } from "../kernel/frames";
import { act } from "../kernel/run";
import { Button } from "../ui/button";
import { counted } from "../ui/format";
import { SmallTable } from "../why/explained";
import { excerpt } from "./excerpt";
import styles from "./plan.module.css";

const KEYS_LISTED = 50;
const REFRESH_MS = 300;

interface NodeDetailsProps {
  readonly cellId: string;
  readonly result: ResultSummary;
  readonly node: PlanNodeFrame;
}

export function NodeDetails({ cellId, result, node }: NodeDetailsProps): ReactNode {
  const { id: nodeId, title, detail, span, stateSize, unboundedState, watermark, rowsOut, stalled } = node;
  const resultId = result.id;
  const parts = useView({ kind: "state", resultId, nodeId, limit: KEYS_LISTED }, REFRESH_MS)?.parts ?? [];
  const text = useFrames(({ cells }) => cells.find((run) => run.cellId === cellId)?.text);
  const rewindable = useFrames(({ clock }) => clock?.rewindable);
  const sql = text !== undefined && span && excerpt(text, result.span, span);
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
            <dd>
              {sql.before}
              <mark>{sql.own}</mark>
              {sql.after}
            </dd>
          </>
        )}
        {detail !== "" && (
          <>
            <dt>Does</dt>
            <dd>{detail}</dd>
          </>
        )}
      </dl>
      {stalled !== undefined && rewindable && (
        <Button
          icon={stalled ? CirclePlay : CirclePause}
          onClick={() => act({ kind: "stall", source: { resultId, nodeId }, stalled: !stalled })}
        >
          {stalled ? "Resume" : "Stall"}
        </Button>
      )}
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
