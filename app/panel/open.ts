import { create } from "zustand";
import { useMedia } from "../ui/hooks";

/** Below this width the panel is a drawer over the notebook, as in panel.module.css. */
const NARROW = "(max-width: 1000px)";

const usePanel = create(() => ({ docked: true, drawer: false }));

export function usePanelOpen(): boolean {
  const narrow = useMedia(NARROW);
  return usePanel(({ docked, drawer }) => (narrow ? drawer : docked));
}

export function togglePanel(): void {
  usePanel.setState(({ docked, drawer }) => (matchMedia(NARROW).matches ? { drawer: !drawer } : { docked: !docked }));
}

export function closeDrawer(): void {
  usePanel.setState({ drawer: false });
}
