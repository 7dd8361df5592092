import type { ReactNode } from "react";
import { cellCommands } from "../notebook/cell-commands";
import { Dialog } from "../ui/dialog";
import { Keys } from "../ui/keys";
import type { MenuEntry } from "../ui/menu";
import { commandGroups } from "./commands";
import styles from "./palette.module.css";

type Line = Pick<MenuEntry, "label" | "shortcut">;

function sections(): Record<string, readonly Line[]> {
  const [editing, ...onFrame] = cellCommands({ kind: "sql", id: "", text: "", settings: {} });
  return {
    Anywhere: [...commandGroups().values()].flat().filter((command) => !command.ofCell),
    "While typing": [
      ...editing,
      { label: "Complete", shortcut: "Ctrl+Space" },
      { label: "Quick fix", shortcut: "Mod+." },
      { label: "Leave the editor, and select the cell", shortcut: "Escape" },
    ],
    "On a selected cell": [
      { label: "Edit", shortcut: "Enter" },
      { label: "Previous cell", shortcut: "ArrowUp" },
      { label: "Next cell", shortcut: "ArrowDown" },
      ...onFrame.flat(),
      { label: "Undo delete", shortcut: "Z" },
    ],
    "In a table": [
      { label: "Inspect the row", shortcut: "Enter" },
      { label: "Copy the value", shortcut: "Mod+C" },
      { label: "Follow the newest rows", shortcut: "Mod+End" },
    ],
  };
}

export default function ShortcutsDialog(): ReactNode {
  return (
    <Dialog title="Keyboard shortcuts" shape="wide">
      <div className={styles.shortcuts}>
        {Object.entries(sections()).map(([heading, lines]) => (
          <section key={heading}>
            <h3>{heading}</h3>
            <dl>
              {lines.map(
                ({ label, shortcut }) =>
                  shortcut && (
                    <div key={label}>
                      <dt>{label}</dt>
                      <dd>
                        <Keys shortcut={shortcut} />
                      </dd>
                    </div>
                  ),
              )}
            </dl>
          </section>
        ))}
      </div>
    </Dialog>
  );
}
