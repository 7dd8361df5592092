import type { ReactNode } from "react";
import styles from "./ui.module.css";

// Shortcuts are written like "Mod+Shift+Enter", where Mod is Command on a Mac and Control elsewhere.

type KeyPress = Pick<KeyboardEvent, "key" | "ctrlKey" | "metaKey" | "shiftKey" | "altKey">;

export function pressed(event: KeyPress, shortcut: string): boolean {
  const parts = shortcut.split("+");
  return (
    event.key?.toLowerCase() === parts.at(-1)?.toLowerCase() &&
    (event.ctrlKey || event.metaKey) === parts.includes("Mod") &&
    event.shiftKey === parts.includes("Shift") &&
    event.altKey === parts.includes("Alt")
  );
}

const LABELS: Record<string, string> = { Mod: "Ctrl", ArrowUp: "↑", ArrowDown: "↓", Escape: "Esc" };
const MAC_LABELS: Record<string, string> = { ...LABELS, Mod: "⌘", Alt: "⌥", Shift: "⇧" };

export function Keys({ shortcut }: { shortcut: string }): ReactNode {
  const labels = /Mac|iPhone|iPad/.test(navigator.userAgent) ? MAC_LABELS : LABELS;
  return (
    <span className={styles.keys}>
      {shortcut.split("+").map((key) => (
        <kbd key={key}>{labels[key] ?? key}</kbd>
      ))}
    </span>
  );
}
