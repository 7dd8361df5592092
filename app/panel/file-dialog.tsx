import { Download } from "lucide-react";
import { useEffect, useState, type ReactNode } from "react";
import { downloadSessionFile } from "../files/add-files";
import { kernel } from "../kernel/connection";
import { Button } from "../ui/button";
import { Dialog, DialogActions } from "../ui/dialog";
import { TextArea } from "../ui/fields";
import { byteSize } from "../ui/format";
import layout from "../ui/layout.module.css";
import { Placeholder } from "../ui/notice";

const PREVIEW_BYTES = 20_000;

export default function FileDialog({ name, size }: { name: string; size: number }): ReactNode {
  const [start, setStart] = useState<Uint8Array>();
  useEffect(
    () =>
      void kernel()
        .readFile(name, PREVIEW_BYTES)
        .then((content) => setStart(content ?? new Uint8Array())),
    [name],
  );
  return (
    <Dialog title={name} shape="wide">
      {!start ? (
        <Placeholder busy>Reading…</Placeholder>
      ) : start.length === 0 || start.includes(0) ? (
        <Placeholder>{start.length === 0 ? "This file is empty." : "This file is not UTF-8 text."}</Placeholder>
      ) : (
        <TextArea readOnly aria-label="Content" rows={16} wrap="off" value={new TextDecoder().decode(start)} />
      )}
      <DialogActions>
        {size > PREVIEW_BYTES && (
          <p className={`${layout.grow} ${layout.muted}`}>
            The first {byteSize(PREVIEW_BYTES)} of {byteSize(size)}.
          </p>
        )}
        <Button icon={Download} onClick={() => downloadSessionFile(name)}>
          Download
        </Button>
      </DialogActions>
    </Dialog>
  );
}
