import { Wrench } from "lucide-react";
import type { ReactNode } from "react";
import type { CellFix } from "../../engine/kernel/protocol";
import { applyFix } from "../editor/fixes";
import { useFrames } from "../kernel/frames";
import { reviseCell, runCells } from "../kernel/run";
import { findCell, setCellText, useNotebook } from "../notebook/store";
import { Button } from "../ui/button";
import { toast } from "../ui/toasts";

/** Whether the cell still has the text that the fix was worked out for. */
function fits({ cellId, text }: CellFix): boolean {
  const cell = findCell(cellId);
  return cell?.kind === "sql" && cell.text === text;
}

/** For the editor's quick fix, which edits but runs nothing. The cell may be out of sight, so it says what it did. */
export function takeCellFix(fix: CellFix): void {
  if (!fits(fix)) return;
  setCellText(fix.cellId, applyFix(fix.text, fix));
  toast("The table's definition has been changed. Run its cell again.");
}

interface CellFixProps {
  readonly fix: CellFix;
  /** The cell that the fix is for. */
  readonly cellId: string;
  /** Whether that cell has a run whose rows are worth playing again. */
  readonly replay?: boolean;
}

export function CellFixButton({ fix, cellId, replay }: CellFixProps): ReactNode {
  const offered = useNotebook(({ embedded }) => !embedded && fits(fix));
  if (!offered) return null;

  const apply = (): Promise<void> => {
    const text = applyFix(fix.text, fix);
    if (replay && useFrames.getState().clock?.rewindable) return reviseCell(fix.cellId, text);
    setCellText(fix.cellId, text);
    return runCells([fix.cellId, cellId]);
  };
  return (
    <Button icon={Wrench} onClick={apply}>
      {fix.title}
    </Button>
  );
}
