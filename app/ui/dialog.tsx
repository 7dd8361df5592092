import { X } from "lucide-react";
import { Dialog as Primitive, VisuallyHidden } from "radix-ui";
import type { ReactNode } from "react";
import { Button } from "./button";
import { classes } from "./classes";
import { closeDialog, useDialog } from "./dialogs";
import styles from "./ui.module.css";

interface DialogProps {
  readonly title: string;
  /** `bare` has no heading or padding, as for the palette. */
  readonly shape?: "normal" | "wide" | "bare";
  readonly children: ReactNode;
}

function returnFocus(event: Event): void {
  event.preventDefault();
  const { opener } = useDialog.getState();
  if (opener instanceof HTMLElement && document.activeElement === document.body) opener.focus({ preventScroll: true });
}

/** The frame of whatever is given to `openDialog`. */
export function Dialog({ title, shape = "normal", children }: DialogProps): ReactNode {
  return (
    <Primitive.Root open onOpenChange={closeDialog}>
      <Primitive.Portal>
        <Primitive.Overlay className={styles.overlay} />
        <Primitive.Content
          className={classes(styles.dialog, styles[shape])}
          aria-describedby={undefined}
          onCloseAutoFocus={returnFocus}
        >
          {shape === "bare" ? (
            <VisuallyHidden.Root asChild>
              <Primitive.Title>{title}</Primitive.Title>
            </VisuallyHidden.Root>
          ) : (
            <Primitive.Title className={styles.dialogTitle}>{title}</Primitive.Title>
          )}
          {children}
          {shape !== "bare" && (
            <Button
              variant="quiet"
              icon={X}
              aria-label="Close"
              className={classes(styles.square, styles.close)}
              onClick={closeDialog}
            />
          )}
        </Primitive.Content>
      </Primitive.Portal>
    </Primitive.Root>
  );
}

export function DialogActions({ children }: { children: ReactNode }): ReactNode {
  return <div className={styles.dialogActions}>{children}</div>;
}
