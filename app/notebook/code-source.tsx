import { ChevronRight } from "lucide-react";
import type { ReactNode } from "react";
import type { TextCell } from "../../engine/notebook";
import { CodeEditor } from "../editor/code-editor";
import { Highlighted } from "../editor/highlighted";
import { languageOf } from "../editor/languages";
import styles from "./notebook.module.css";
import { changeSettings } from "./store";

export function CodeSource({ cell }: { cell: TextCell }): ReactNode {
  if (!cell.settings.collapsed) return <CodeEditor cell={cell} />;
  return (
    <button
      className={styles.collapsed}
      title="Show source"
      aria-expanded={false}
      onClick={() => changeSettings(cell.id, { collapsed: undefined })}
    >
      <ChevronRight aria-hidden />
      <code>
        <Highlighted text={cell.text.trim().split("\n", 1)[0]} language={languageOf(cell.kind)} /> …
      </code>
    </button>
  );
}
