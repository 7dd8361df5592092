import type { ReactNode } from "react";
import { classes } from "../ui/classes";
import styles from "./editor.module.css";
import { Highlighted } from "./highlighted";
import type { LanguageId } from "./languages";

interface PlainEditorProps {
  readonly label: string;
  readonly text: string;
  readonly language?: LanguageId;
  readonly placeholder?: string;
  /** For prose: lines wrap, and have no numbers. */
  readonly wrap?: boolean;
  readonly readOnly?: boolean;
  onChange(text: string): void;
}

/** A text area laid over its own highlighted text. It serves until Monaco has loaded, on touch screens, and for prose and data. */
export function PlainEditor({
  label,
  text,
  language,
  placeholder,
  wrap,
  readOnly,
  onChange,
}: PlainEditorProps): ReactNode {
  return (
    <div className={classes(styles.plainEditor, wrap && styles.wrapped)}>
      {!wrap && (
        <pre aria-hidden className={styles.lineNumbers}>
          {text
            .split("\n")
            .map((_, index) => `${index + 1}\n`)
            .join("")}
        </pre>
      )}
      <div className={styles.layers}>
        <pre aria-hidden>{language ? <Highlighted text={text} language={language} /> : text} </pre>
        <textarea
          aria-label={label}
          value={text}
          placeholder={placeholder}
          readOnly={readOnly}
          rows={1}
          wrap={wrap ? "soft" : "off"}
          spellCheck={wrap ?? false}
          autoCapitalize="off"
          autoCorrect="off"
          onChange={(event) => onChange(event.target.value)}
        />
      </div>
    </div>
  );
}
