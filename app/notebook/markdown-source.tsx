import { lazy, useState, type ReactNode } from "react";
import type { TextCell } from "../../engine/notebook";
import { PlainEditor } from "../editor/plain-editor";
import { useWarm } from "../kernel/warm";
import { Guard } from "../ui/guard";
import { CELL_KINDS } from "./kinds";
import styles from "./markdown.module.css";
import { focusCell, setCellText, useNotebook } from "./store";

const Markdown = lazy(() => import("./markdown"));

/** Stands in until the renderer has loaded: the same words in about the same space. */
function Rough({ text }: { text: string }): ReactNode {
  return text.split(/\n\s*\n/).map((block, index) => {
    const words = block.replace(/\]\([^)]*\)|^#+ |\*\*|[`[]/g, "");
    return block.startsWith("#") ? <h2 key={index}>{words}</h2> : <p key={index}>{words}</p>;
  });
}

export function MarkdownSource({ cell }: { cell: TextCell }): ReactNode {
  const warm = useWarm();
  const embedded = useNotebook((state) => state.embedded);
  const asked = useNotebook(({ focus }) => focus?.id === cell.id && focus.editor);
  const [typing, setTyping] = useState(false);

  if (asked || typing) {
    // Focus also leaves when the window does, and the editor should still be there on return.
    return (
      <div onFocus={() => setTyping(true)} onBlur={() => setTyping(!document.hasFocus())}>
        <PlainEditor
          wrap
          label="Markdown"
          text={cell.text}
          placeholder={CELL_KINDS.markdown.placeholder}
          onChange={(text) => setCellText(cell.id, text)}
        />
      </div>
    );
  }
  const rough = <Rough text={cell.text} />;
  return (
    <div className={styles.markdown} onDoubleClick={embedded ? undefined : () => focusCell(cell.id, true)}>
      {cell.text.trim() === "" ? (
        <p className={styles.absent}>Empty text. Double-click to write.</p>
      ) : warm ? (
        <Guard loading={rough} failed={rough}>
          <Markdown text={cell.text} />
        </Guard>
      ) : (
        rough
      )}
    </div>
  );
}
