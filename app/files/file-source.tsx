import { Download, FileText, Sparkles, Table2 } from "lucide-react";
import { useEffect, useMemo, useState, type ReactNode } from "react";
import { blobOf } from "../../engine/notebook";
import { PlainEditor } from "../editor/plain-editor";
import { CELL_KINDS } from "../notebook/kinds";
import type { FileCell } from "../notebook/model";
import { replaceCell, setCellText, useNotebook } from "../notebook/store";
import { Button, IconButton } from "../ui/button";
import { byteSize } from "../ui/format";
import { Menu, type MenuEntry } from "../ui/menu";
import { download } from "../ui/transfer";
import { downloadCleaned, writeTableFor } from "./add-files";
import styles from "./files.module.css";

/** In characters. A longer file shows only its start, and cannot be edited. */
const LONGEST_EDITED = 100_000;
const PREVIEW = 2000;

/** The start of a blob, if that is UTF-8 text. */
function useStartOf(content: FileCell["content"]): string | undefined {
  const [start, setStart] = useState<string | undefined>("");
  useEffect(() => {
    if (!(content instanceof Blob)) return;
    // As a stream, since the slice may end inside a character.
    const decode = (bytes: ArrayBuffer): string =>
      new TextDecoder("utf-8", { fatal: true }).decode(bytes, { stream: true });
    void content
      .slice(0, PREVIEW)
      .arrayBuffer()
      .then(decode)
      .then(
        (text) => setStart(text.includes("\0") ? undefined : text),
        () => setStart(undefined),
      );
  }, [content]);
  return content instanceof Blob ? start : undefined;
}

export function FileSource({ cell }: { cell: FileCell }): ReactNode {
  const { id, name, content, settings } = cell;
  const embedded = useNotebook((state) => state.embedded);
  const size = useMemo(() => blobOf(content).size, [content]);
  const start = useStartOf(content);
  const text = typeof content === "string" ? content : start;
  const long = content instanceof Blob || (text !== undefined && text.length > LONGEST_EDITED);
  const downloads: MenuEntry[] = [
    { label: "Download", icon: Download, run: () => download(name, content) },
    { label: "Download a cleaned copy for Flink", icon: Sparkles, run: () => downloadCleaned(cell) },
  ];
  return (
    <>
      <div className={styles.head}>
        <FileText aria-hidden />
        <input
          aria-label="File name"
          value={name}
          style={{ width: `calc(${name.length}ch + 12px)` }}
          readOnly={embedded}
          spellCheck={false}
          onChange={(event) => replaceCell({ ...cell, name: event.target.value })}
        />
        <span>
          {byteSize(size)}
          {text === undefined ? " · not UTF-8 text, so not shown" : long && " · only its start is shown"}
        </span>
        {!embedded && (
          <Button variant="quiet" icon={Table2} disabled={size === 0} onClick={() => writeTableFor(id)}>
            Create table
          </Button>
        )}
        <Menu groups={() => [downloads]}>
          <IconButton icon={Download} label="Download the file" />
        </Menu>
      </div>
      {text !== undefined && !settings.collapsed && (
        <div className={styles.content}>
          <PlainEditor
            label={`Content of ${name}`}
            text={(long ? text.slice(0, PREVIEW) : text).replace(/\r\n?/g, "\n")}
            placeholder={CELL_KINDS.file.placeholder}
            readOnly={embedded || long}
            onChange={(changed) => setCellText(id, text.includes("\r\n") ? changed.replaceAll("\n", "\r\n") : changed)}
          />
        </div>
      )}
    </>
  );
}
