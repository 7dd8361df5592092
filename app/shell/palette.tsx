import { Command } from "cmdk";
import { BookOpen, NotebookText, Search } from "lucide-react";
import { useState, type ReactNode } from "react";
import { useRecipes } from "../cookbook/recipes";
import { useLibrary } from "../storage/library";
import { Dialog } from "../ui/dialog";
import { closeDialog } from "../ui/dialogs";
import { EntryLabel, type MenuEntry } from "../ui/menu";
import ui from "../ui/ui.module.css";
import { commandGroups, MAIN } from "./commands";
import { navigate } from "./location";
import styles from "./palette.module.css";

/** Every word must occur. A label that starts with the search comes first. */
function score(_value: string, search: string, [label = ""]: string[] = []): number {
  const [text, wanted] = [label.toLowerCase(), search.trim().toLowerCase()];
  if (text.startsWith(wanted)) return 1;
  return wanted.split(/\s+/).every((word) => text.includes(word)) ? 0.5 : 0;
}

function choose(entry: MenuEntry): void {
  closeDialog();
  // Once the dialog has let go of focus.
  setTimeout(entry.run);
}

export default function Palette(): ReactNode {
  const [commands] = useState(commandGroups);
  const notebooks = useLibrary((library) => library.entries);
  const { recipes = [] } = useRecipes();
  const groups: [string, readonly MenuEntry[]][] = [
    ...commands,
    [
      "Your notebooks",
      notebooks.map(({ id, title }) => ({
        label: title,
        icon: NotebookText,
        run: () => navigate({ kind: "saved", id }),
      })),
    ],
    [
      "Cookbook",
      recipes.map(({ name, title }) => ({
        label: title,
        icon: BookOpen,
        run: () => navigate({ kind: "recipe", name }),
      })),
    ],
  ];
  return (
    <Dialog title="Commands" shape="bare">
      <Command label="Search commands, notebooks and recipes" filter={score} loop vimBindings={false}>
        <div className={styles.search}>
          <Search aria-hidden />
          <Command.Input placeholder="Search commands, notebooks and recipes…" />
        </div>
        <Command.List className={styles.list}>
          <Command.Empty className={ui.placeholder}>Nothing matches.</Command.Empty>
          {groups
            .filter(([, entries]) => entries.length > 0)
            .map(([heading, entries]) => (
              <Command.Group key={heading} heading={heading}>
                {entries.map(
                  (entry, index) =>
                    entry.label !== MAIN.palette.label && (
                      <Command.Item
                        key={index}
                        value={`${heading} ${index}`}
                        keywords={[entry.label]}
                        className={ui.item}
                        onSelect={() => choose(entry)}
                      >
                        <EntryLabel entry={entry} />
                      </Command.Item>
                    ),
                )}
              </Command.Group>
            ))}
        </Command.List>
      </Command>
    </Dialog>
  );
}
