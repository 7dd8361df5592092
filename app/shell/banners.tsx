import { Download, RotateCcw, Save } from "lucide-react";
import type { ReactNode } from "react";
import { useConnection } from "../kernel/connection";
import { restart } from "../kernel/run";
import { useNotebook } from "../notebook/store";
import { saveAsNew } from "../storage/autosave";
import { useLibrary } from "../storage/library";
import { exportNotebook } from "../storage/notebooks";
import { Button } from "../ui/button";
import { Notice } from "../ui/notice";
import styles from "./shell.module.css";

const STORAGE_FAULTS = {
  full: "This browser's storage is full, so your changes are not saved. Delete a notebook or a data file to make room.",
  blocked: "This browser does not let Weir store anything, so your changes are not saved.",
};

/** What the reader should know about the notebook as a whole. */
export function Banners(): ReactNode {
  const failure = useConnection((state) => state.failure);
  const fault = useLibrary((state) => state.fault);
  const shared = useNotebook((state) => state.origin.kind === "link" && !state.embedded);
  const edited = useNotebook((state) => state.edited);
  return (
    <div className={styles.banners}>
      {failure && (
        <Notice
          flush
          tone="error"
          hint="The text of your notebook is safe."
          actions={
            <Button icon={RotateCcw} onClick={() => restart()}>
              Run again
            </Button>
          }
        >
          {failure}
        </Notice>
      )}
      {fault && (
        <Notice
          flush
          tone="error"
          actions={
            <Button icon={Download} onClick={() => exportNotebook()}>
              Download the notebook
            </Button>
          }
        >
          {STORAGE_FAULTS[fault]} They are kept while this tab stays open.
        </Notice>
      )}
      {shared && (
        <Notice
          flush
          tone="info"
          actions={
            <Button icon={Save} onClick={saveAsNew}>
              Save a copy
            </Button>
          }
        >
          This notebook came from a link.{" "}
          {edited
            ? "Your edits stay in this tab until you save a copy."
            : "It is not among your own until you save a copy."}
        </Notice>
      )}
    </div>
  );
}
