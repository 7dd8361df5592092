import { use, useEffect, useLayoutEffect, useRef, useState, type ReactNode } from "react";
import { useShallow } from "zustand/react/shallow";
import type { TextCell } from "../../engine/notebook";
import { OnScreen, useFrames } from "../kernel/frames";
import { useWarm, warmUp } from "../kernel/warm";
import { CELL_KINDS } from "../notebook/kinds";
import { findCell, setCellText, useNotebook } from "../notebook/store";
import { useMedia } from "../ui/hooks";
import { problemsOf, useDiagnostics } from "./diagnostics";
import styles from "./editor.module.css";
import { languageOf } from "./languages";
import type { CellEditor, createCellEditor } from "./monaco";
import { PlainEditor } from "./plain-editor";

/** Loads Monaco once it is wanted. If it cannot be loaded, the plain editor stays. */
function useMonaco(wanted: boolean): typeof createCellEditor | undefined {
  const [loaded, setLoaded] = useState<{ createCellEditor: typeof createCellEditor }>();
  useEffect(() => {
    if (wanted)
      import("./monaco").then(setLoaded, (error: unknown) => console.warn("The full editor did not load.", error));
  }, [wanted]);
  return loaded?.createCellEditor;
}

export function CodeEditor({ cell }: { cell: TextCell }): ReactNode {
  const { id, kind, text } = cell;
  const { label, placeholder } = CELL_KINDS[kind];
  const embedded = useNotebook((state) => state.embedded);
  // Monaco does not support touch screens.
  const touch = useMedia("(pointer: coarse)");
  const [warm, onScreen] = [useWarm(), use(OnScreen)];
  const create = useMonaco(warm && onScreen && !touch && !embedded);

  const frame = useRef<HTMLDivElement>(null);
  const host = useRef<HTMLDivElement>(null);
  const [editor, setEditor] = useState<CellEditor>();

  useLayoutEffect(() => {
    const current = findCell(id);
    if (!create || !host.current || !current || current.kind === "file") return;
    const area = frame.current?.querySelector<HTMLTextAreaElement>("textarea:focus");
    const created = create(host.current, current, (changed) => setCellText(id, changed));
    if (area) created.focus(area.selectionStart, area.selectionEnd);
    setEditor(created);
    return () => created.dispose();
  }, [create, id]);

  useLayoutEffect(() => editor?.setText(text), [editor, text]);

  const live = useDiagnostics((state) => state.get(id));
  const problems = useFrames(
    useShallow(({ cells }) =>
      problemsOf(
        text,
        live,
        cells.find((run) => run.cellId === id),
      ),
    ),
  );
  useEffect(() => editor?.setProblems(problems), [editor, problems]);

  return (
    <div ref={frame} className={styles.codeEditor} onFocus={warmUp}>
      {!editor && (
        <PlainEditor
          label={`${label} source`}
          text={text}
          language={languageOf(kind)}
          placeholder={placeholder}
          readOnly={embedded}
          onChange={(changed) => setCellText(id, changed)}
        />
      )}
      <div ref={host} />
    </div>
  );
}
