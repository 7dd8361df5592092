import type { LucideIcon } from "lucide-react";
import { Slot } from "radix-ui";
import { lazy, useState, type KeyboardEvent, type MouseEvent, type ReactNode } from "react";
import { Guard } from "./guard";
import { Keys } from "./keys";
import styles from "./ui.module.css";

const loadPopup = (): Promise<typeof import("./menu-popup")> => import("./menu-popup");
const MenuPopup = lazy(loadPopup);

export interface MenuEntry {
  readonly label: string;
  readonly icon: LucideIcon;
  readonly shortcut?: string;
  run(): unknown;
}

export interface MenuProps {
  /** Called on opening. A line is drawn between groups. */
  readonly groups: () => readonly (readonly MenuEntry[])[];
  readonly align?: "start" | "center" | "end";
}

/** Its child is the button that opens it. A closed menu costs nothing: the popup loads when the pointer comes near. */
export function Menu({ children, ...menu }: MenuProps & { children: ReactNode }): ReactNode {
  const [button, setButton] = useState<HTMLElement>();
  return (
    <>
      <Slot.Root
        aria-haspopup="menu"
        aria-expanded={button !== undefined}
        onPointerEnter={() => void loadPopup().catch(() => undefined)}
        onClick={(event: MouseEvent<HTMLElement>) => setButton(button ? undefined : event.currentTarget)}
        onKeyDown={(event: KeyboardEvent<HTMLElement>) => {
          if (event.key !== "ArrowDown") return;
          event.preventDefault();
          setButton(event.currentTarget);
        }}
      >
        {children}
      </Slot.Root>
      {button && (
        <Guard>
          <MenuPopup {...menu} button={button} onClose={() => setButton(undefined)} />
        </Guard>
      )}
    </>
  );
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
