import type { LucideIcon } from "lucide-react";
import { DropdownMenu } from "radix-ui";
import { Fragment, useRef, type ReactNode } from "react";
import { Keys } from "./keys";
import styles from "./ui.module.css";

export interface MenuEntry {
  readonly label: string;
  readonly icon: LucideIcon;
  readonly shortcut?: string;
  run(): unknown;
}

interface MenuProps {
  /** The button that opens it. */
  readonly children: ReactNode;
  /** Called on opening. A line is drawn between groups. */
  readonly groups: () => readonly (readonly MenuEntry[])[];
  readonly align?: "start" | "center" | "end";
}

export function Menu({ children, groups, align = "end" }: MenuProps): ReactNode {
  // An entry runs once the menu has handed focus back, so that it can move focus somewhere else.
  const chosen = useRef<MenuEntry>(undefined);
  const runChosen = (): void => {
    const entry = chosen.current;
    chosen.current = undefined;
    if (entry) queueMicrotask(() => entry.run());
  };
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>{children}</DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content
          className={styles.menu}
          align={align}
          sideOffset={4}
          collisionPadding={8}
          onCloseAutoFocus={runChosen}
        >
          <Entries groups={groups} onChoose={(entry) => (chosen.current = entry)} />
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}

function Entries({ groups, onChoose }: Pick<MenuProps, "groups"> & { onChoose(entry: MenuEntry): void }): ReactNode {
  return groups()
    .filter((group) => group.length > 0)
    .map((group, index) => (
      <Fragment key={index}>
        {index > 0 && <DropdownMenu.Separator className={styles.separator} />}
        {group.map((entry) => (
          <DropdownMenu.Item key={entry.label} className={styles.item} onSelect={() => onChoose(entry)}>
            <EntryLabel entry={entry} />
          </DropdownMenu.Item>
        ))}
      </Fragment>
    ));
}

export function EntryLabel({ entry }: { entry: MenuEntry }): ReactNode {
  return (
    <>
      <entry.icon aria-hidden />
      <span className={styles.itemLabel}>{entry.label}</span>
      {entry.shortcut && <Keys shortcut={entry.shortcut} />}
    </>
  );
}
