import type { ReactNode } from "react";
import type { ResultProps } from "../extensions";
import { Notice } from "../ui/notice";

export default function Diagnoses({ result }: ResultProps): ReactNode {
  return result.diagnoses.map(({ severity, message, hint }, index) => (
    <Notice key={index} flush tone={severity} hint={hint}>
      {message}
    </Notice>
  ));
}
