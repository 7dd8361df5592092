import { memo, type ReactNode } from "react";
import styles from "./editor.module.css";
import { tokenizeLine, type LanguageId } from "./languages";

export const Highlighted = memo(function Highlighted({
  text,
  language,
}: {
  text: string;
  language: LanguageId;
}): ReactNode {
  let open = "";
  return text.split("\n").map((line, index) => {
    const scanned = tokenizeLine(language, line, open);
    open = scanned.open;
    return (
      <span key={index}>
        {index > 0 && "\n"}
        {scanned.tokens.map(({ kind, start, end }) => (
          <span key={start} className={styles[kind]}>
            {line.slice(start, end)}
          </span>
        ))}
      </span>
    );
  });
});
