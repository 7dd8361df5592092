import { Wrench } from "lucide-react";
import type { ReactNode } from "react";
import type { CellFix } from "../../engine/kernel/protocol";
import { applyFix } from "../editor/fixes";
import { useFrames } from "../kernel/frames";
import { reviseCell, runCells } from "../kernel/run";
import { findCell, setCellText, useNotebook } from "../notebook/store";
import { Button } from "../ui/button";

/** The cell's text with the fix, unless it has been edited since the fix was worked out. */
export function fixedText(fix: CellFix): string | undefined {
  const cell = findCell(fix.cellId);
  return cell?.kind === "sql" && cell.text === fix.text ? applyFix(fix.text, fix) : undefined;
}

interface CellFixProps {
  readonly fix: CellFix | undefined;
  /** The cell that the fix is for. */
  readonly cellId: string;
  /** Whether that cell has a run whose rows are worth playing again. */
  readonly replay?: boolean;
}

export function CellFixButton({ fix, cellId, replay }: CellFixProps): ReactNode {
  const offered = useNotebook(({ embedded }) => !embedded && fix !== undefined && fixedText(fix) !== undefined);
  if (!fix || !offered) return null;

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
