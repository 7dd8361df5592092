import { DropdownMenu } from "radix-ui";
import { Fragment, useRef, useState, type ReactNode } from "react";
import { EntryLabel, type MenuEntry, type MenuProps } from "./menu";
import styles from "./ui.module.css";

interface PopupProps extends MenuProps {
  readonly button: HTMLElement;
  onClose(): void;
}

export default function MenuPopup({ groups, align = "end", button, onClose }: PopupProps): ReactNode {
  const [entries] = useState(() => groups().filter((group) => group.length > 0));
  const [{ left, top, width, height }] = useState(() => button.getBoundingClientRect());
  const chosen = useRef<MenuEntry>(undefined);

  // An entry runs once the button has focus again, so that it can move focus somewhere else.
  const onClosed = (event: Event): void => {
    event.preventDefault();
    if (document.activeElement === document.body) button.focus({ preventScroll: true });
    chosen.current?.run();
  };

  return (
    <DropdownMenu.Root open modal={false} onOpenChange={onClose}>
      <DropdownMenu.Portal>
        {/* Radix places a menu by a trigger of its own, so an unseen one lies over the button. */}
        <DropdownMenu.Trigger
          aria-hidden
          tabIndex={-1}
          style={{ position: "fixed", left, top, width, height, visibility: "hidden" }}
        />
      </DropdownMenu.Portal>
      <DropdownMenu.Portal>
        <DropdownMenu.Content
          className={styles.menu}
          aria-label={button.ariaLabel ?? button.textContent}
          aria-labelledby={undefined}
          align={align}
          sideOffset={4}
          collisionPadding={8}
          onCloseAutoFocus={onClosed}
          onInteractOutside={(event) => button.contains(event.target as Node) && event.preventDefault()}
        >
          {entries.map((group, index) => (
            <Fragment key={index}>
              {index > 0 && <DropdownMenu.Separator className={styles.separator} />}
              {group.map((entry) => (
                <DropdownMenu.Item key={entry.label} className={styles.item} onSelect={() => (chosen.current = entry)}>
                  <EntryLabel entry={entry} />
                </DropdownMenu.Item>
              ))}
            </Fragment>
          ))}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}
