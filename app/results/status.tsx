import { RotateCcw } from "lucide-react";
import type { ReactNode } from "react";
import type { JobStatus, ResultSummary } from "../../engine/kernel/protocol";
import { useFrames } from "../kernel/frames";
import { restart } from "../kernel/run";
import { useNotebook } from "../notebook/store";
import { Button } from "../ui/button";
import { compact, counted } from "../ui/format";
import { Badge } from "../ui/notice";
import styles from "./results.module.css";

const LABELS = { running: "Running", paused: "Paused", finished: "Finished", stopped: "Stopped", failed: "Failed" };

function useShownStatus(status: JobStatus): keyof typeof LABELS {
  return useFrames(({ clock }) => (status === "running" && clock?.paused ? "paused" : status));
}

export function StatusDot({ status }: { status: JobStatus }): ReactNode {
  return <span className={styles.dot} data-state={useShownStatus(status)} />;
}

export function rateText({ inputRate }: ResultSummary): string {
  // Rounded, so that a steady source shows a steady figure.
  return `${compact(Number((inputRate < 2 ? inputRate : Math.round(inputRate)).toPrecision(2)))}/s`;
}

export function Status({ result }: { result: ResultSummary }): ReactNode {
  const { status, rows, changes, updating, lateRows, inputRows } = result;
  const shown = useShownStatus(status);
  // A recipe on a short file may be over before its reader has scrolled down to it.
  const inRecipe = useNotebook(({ origin }) => origin.kind === "recipe");
  return (
    <div className={styles.status} data-testid="status">
      <span className={styles.state}>
        <StatusDot status={status} />
        {LABELS[shown]}
      </span>
      <span>{counted(rows, "row")}</span>
      {lateRows > 0 && <Badge tone="warning">{counted(lateRows, "late row")}</Badge>}
      {updating && <span className={styles.optional}>{counted(changes, "change")}</span>}
      {status === "running" && <span title={`${counted(inputRows, "row")} read so far`}>{rateText(result)} in</span>}
      {status === "finished" && inRecipe && result.kind !== "rows" && (
        <Button variant="quiet" icon={RotateCcw} className={styles.again} onClick={() => restart()}>
          Play again
        </Button>
      )}
    </div>
  );
}
