import type { LucideIcon } from "lucide-react";
import { Slot } from "radix-ui";
import type { ComponentProps, ReactNode } from "react";
import { classes } from "./classes";
import styles from "./ui.module.css";

interface ButtonProps extends ComponentProps<"button"> {
  readonly icon?: LucideIcon;
  readonly variant?: "primary" | "outline" | "quiet";
}

export function Button({ icon: Icon, variant = "outline", className, children, ...rest }: ButtonProps): ReactNode {
  return (
    <button type="button" className={classes(styles.button, styles[variant], className)} {...rest}>
      {Icon && <Icon aria-hidden />}
      {children}
    </button>
  );
}

interface IconButtonProps extends ButtonProps {
  readonly icon: LucideIcon;
  readonly label: string;
  readonly shortcut?: string;
}

export function IconButton({ label, shortcut, className, ...rest }: IconButtonProps): ReactNode {
  return (
    <Button
      variant="quiet"
      aria-label={label}
      data-tip={label}
      data-shortcut={shortcut}
      className={classes(styles.square, className)}
      {...rest}
    />
  );
}

/** Gives its child a tooltip. */
export function Tip({ text, shortcut, children }: { text: string; shortcut?: string; children: ReactNode }): ReactNode {
  return (
    <Slot.Root data-tip={text} data-shortcut={shortcut}>
      {children}
    </Slot.Root>
  );
}
