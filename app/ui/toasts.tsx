import { CircleAlert, X } from "lucide-react";
import type { ReactNode } from "react";
import { create } from "zustand";
import { Button } from "./button";
import styles from "./ui.module.css";

interface Toast {
  readonly text: string;
  /** Stays until it is dismissed. */
  readonly important?: boolean;
  readonly action?: { readonly label: string; run(): unknown };
}

const SHOWN_MS = 7000;
const MOST_SHOWN = 3;

const useToasts = create<{ toasts: readonly Toast[] }>(() => ({ toasts: [] }));

export function toast(text: string, options: Omit<Toast, "text"> = {}): void {
  const added = { text, ...options };
  useToasts.setState(({ toasts }) => ({
    toasts: [...toasts.filter((other) => other.text !== text), added].slice(-MOST_SHOWN),
  }));
  if (!added.important) setTimeout(() => dismiss(added), SHOWN_MS);
}

function dismiss(gone: Toast): void {
  useToasts.setState(({ toasts }) => ({ toasts: toasts.filter((other) => other !== gone) }));
}

export function Toasts(): ReactNode {
  const { toasts } = useToasts();
  return (
    <div role="status" aria-live="polite" className={styles.toasts}>
      {toasts.map((each) => (
        <div key={each.text} className={styles.toast}>
          {each.important && <CircleAlert aria-hidden />}
          <span>{each.text}</span>
          {each.action && (
            <Button
              onClick={() => {
                dismiss(each);
                each.action?.run();
              }}
            >
              {each.action.label}
            </Button>
          )}
          <Button
            variant="quiet"
            icon={X}
            aria-label="Dismiss"
            className={styles.square}
            onClick={() => dismiss(each)}
          />
        </div>
      ))}
    </div>
  );
}
