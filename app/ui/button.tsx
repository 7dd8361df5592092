import type { LucideIcon } from "lucide-react";
import { Tooltip } from "radix-ui";
import type { ComponentProps, ReactNode } from "react";
import { classes } from "./classes";
import { Keys } from "./keys";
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
    <Tip text={label} shortcut={shortcut}>
      <Button variant="quiet" aria-label={label} className={classes(styles.square, className)} {...rest} />
    </Tip>
  );
}

export function Tip({ text, shortcut, children }: { text: string; shortcut?: string; children: ReactNode }): ReactNode {
  return (
    <Tooltip.Root>
      {/* Focus that a closing menu or dialog hands back should not raise a tip. */}
      <Tooltip.Trigger asChild onFocus={(event) => event.relatedTarget === null && event.preventDefault()}>
        {children}
      </Tooltip.Trigger>
      <Tooltip.Portal>
        <Tooltip.Content className={styles.tip} side="bottom" sideOffset={6} collisionPadding={8}>
          {text}
          {shortcut && <Keys shortcut={shortcut} />}
        </Tooltip.Content>
      </Tooltip.Portal>
    </Tooltip.Root>
  );
}
