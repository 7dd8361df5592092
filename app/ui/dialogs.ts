import type { ReactNode } from "react";
import { create } from "zustand";

/** The one dialog that is open, and what had focus before it. */
export const useDialog = create<{ content?: ReactNode; opener?: Element | null }>(() => ({}));

export function openDialog(content: ReactNode): void {
  useDialog.setState((open) => ({ content, opener: open.content ? open.opener : document.activeElement }));
}

export function closeDialog(): void {
  useDialog.setState({ content: undefined });
}
