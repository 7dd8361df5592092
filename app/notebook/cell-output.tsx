import { Check, PencilLine, Wrench } from "lucide-react";
import type { ReactNode } from "react";
import type { CellRun, Diagnostic } from "../../engine/kernel/protocol";
import type { Cell } from "./model";
import { applyFix } from "../editor/fixes";
import { useCellRun } from "../kernel/frames";
import { runCells } from "../kernel/run";
import { Result } from "../results/result";
import { Button } from "../ui/button";
import { Notice, Spinner } from "../ui/notice";
import { CellFixButton } from "../why/cell-fix";
import styles from "./notebook.module.css";
import { setCellText, useNotebook } from "./store";

/** All that the latest run of a cell has to show. */
export function CellOutput({ cell }: { cell: Cell }): ReactNode {
  const run = useCellRun(cell.id);
  if (!run) return null;
  const stale = cell.kind !== "file" && run.text !== cell.text;
  const messages = cell.kind === "file" ? [] : run.messages;
  return (
    <div className={styles.output} data-status={run.status}>
      {run.problems.map((problem, index) => (
        <Problem key={index} problem={problem} run={run} stale={stale} />
      ))}
      {(run.status === "starting" || messages.length > 0 || stale) && (
        <div className={styles.messages}>
          {messages.map((message, index) => (
            <span key={index}>
              <Check aria-hidden className={styles.done} />
              {message}
            </span>
          ))}
          {run.status === "starting" && (
            <span role="status">
              <Spinner />
              {run.progress ?? "Starting"}…
            </span>
          )}
          {stale && (
            <span className={styles.stale}>
              <PencilLine aria-hidden />
              Edited since it ran
            </span>
          )}
        </div>
      )}
      {run.results.map((result) => (
        <Result key={result.id} cellId={cell.id} runId={run.runId} result={result} settings={cell.settings} />
      ))}
    </div>
  );
}

function Problem({ problem, run, stale }: { problem: Diagnostic; run: CellRun; stale: boolean }): ReactNode {
  const { severity, message, hint, fix, cellFix, span } = problem;
  const embedded = useNotebook((state) => state.embedded);
  const lines = run.text.slice(0, span.start).split("\n");
  const fixButton = fix && !stale && !embedded && (
    <Button
      icon={Wrench}
      onClick={() => {
        setCellText(run.cellId, applyFix(run.text, fix));
        void runCells([run.cellId]);
      }}
    >
      {fix.title}
    </Button>
  );
  const actions = cellFix ? <CellFixButton fix={cellFix} cellId={run.cellId} /> : fixButton;
  return (
    <Notice flush tone={severity} hint={hint} actions={actions}>
      {run.text !== "" && (
        <span className={styles.place}>
          Line {lines.length}:{lines[lines.length - 1].length + 1}{" "}
        </span>
      )}
      {message}
    </Notice>
  );
}
