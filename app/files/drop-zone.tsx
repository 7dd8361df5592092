import { Upload } from "lucide-react";
import { useEffect, useState, type ReactNode } from "react";
import { byteSize } from "../ui/format";
import { EmptyState } from "../ui/notice";
import { addFiles, FILE_LIMIT } from "./add-files";
import styles from "./files.module.css";

/** The whole window takes dropped files. */
export function DropZone(): ReactNode {
  const [depth, setDepth] = useState(0);
  useEffect(() => {
    const listening = new AbortController();
    const on = (type: "dragenter" | "dragleave" | "dragover" | "drop", handle?: (files: FileList) => void): void => {
      const listener = (event: DragEvent): void => {
        if (!event.dataTransfer?.types.includes("Files")) return;
        event.preventDefault();
        event.stopPropagation();
        handle?.(event.dataTransfer.files);
      };
      addEventListener(type, listener, { capture: true, signal: listening.signal });
    };
    on("dragover");
    on("dragenter", () => setDepth((entered) => entered + 1));
    on("dragleave", () => setDepth((entered) => Math.max(0, entered - 1)));
    on("drop", (files) => {
      setDepth(0);
      void addFiles([...files]);
    });
    return () => listening.abort();
  }, []);

  if (depth === 0) return null;
  return (
    <div className={styles.dropZone}>
      <EmptyState icon={Upload} title="Drop to add">
        A CSV, JSON, Avro or Parquet file of up to {byteSize(FILE_LIMIT)} gets its CREATE TABLE. A .sql file opens as a
        notebook. Nothing is uploaded.
      </EmptyState>
    </div>
  );
}
