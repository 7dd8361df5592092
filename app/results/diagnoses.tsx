import type { ReactNode } from "react";
import type { ResultProps } from "../extensions";
import { Notice } from "../ui/notice";
import { CellFixButton } from "../why/cell-fix";
import { NoInput } from "./stand-in-offer";

export default function Diagnoses({ cellId, result }: ResultProps): ReactNode {
  return result.diagnoses.map((diagnosis, index) =>
    diagnosis.code === "no-input" ? (
      <NoInput key={index} resultId={result.id} diagnosis={diagnosis} />
    ) : (
      <Notice
        key={index}
        flush
        tone={diagnosis.severity}
        hint={diagnosis.hint}
        actions={diagnosis.cellFix && <CellFixButton fix={diagnosis.cellFix} cellId={cellId} replay />}
      >
        {diagnosis.message}
      </Notice>
    ),
  );
}
