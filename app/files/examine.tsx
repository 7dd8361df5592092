import { lazy } from "react";
import type { Answer, FileAnswer, Kernel, Reading } from "../../engine/kernel/protocol";
import { patiently } from "../kernel/connection";
import type { FileCell } from "../notebook/model";
import { closeDialog, openDialog, useDialog } from "../ui/dialogs";

const EncodingDialog = lazy(() => import("./encoding-dialog"));

/** Gives undefined if the dialog is closed without a choice. */
function askEncoding(name: string, readings: readonly Reading[]): Promise<string | undefined> {
  return new Promise((resolve) => {
    const choose = (encoding: string): void => {
      resolve(encoding);
      closeDialog();
    };
    openDialog(<EncodingDialog name={name} readings={readings} onChoose={choose} />);
    const stop = useDialog.subscribe(() => {
      stop();
      resolve(undefined);
    });
  });
}

/** Has the kernel look into a file. If its encoding is in doubt, the user is asked, and may decline to say. */
export async function examineFile<T>(
  { name }: FileCell,
  call: (kernel: Kernel, encoding?: string) => Promise<FileAnswer<T>>,
): Promise<Answer<T> | undefined> {
  const answer = await patiently(call);
  if (!answer.readings?.length) return answer;
  const encoding = await askEncoding(name, answer.readings);
  return encoding === undefined ? undefined : patiently((kernel) => call(kernel, encoding));
}
