import { useEffect, useLayoutEffect, useRef, useState, type ReactNode } from "react";
import { Keys } from "./keys";
import styles from "./ui.module.css";

const DELAY_MS = 450;
const GAP = 6;

/**
 * The one tooltip of the page, for whatever has `data-tip` (and `data-shortcut`). Toolbars are drawn with every frame,
 * and a tooltip component around each button would be too. It only repeats a label, so screen readers skip it.
 */
export function Tips(): ReactNode {
  const [anchor, setAnchor] = useState<HTMLElement>();
  const tip = useRef<HTMLDivElement>(null);

  useEffect(() => {
    const listening = new AbortController();
    let timer: ReturnType<typeof setTimeout> | undefined;
    let awaited: HTMLElement | undefined;
    const aimAt = (target?: EventTarget | null): void => {
      const next = (target instanceof Element && target.closest<HTMLElement>("[data-tip]")) || undefined;
      if (next === awaited) return;
      awaited = next;
      clearTimeout(timer);
      setAnchor(undefined);
      if (next) timer = setTimeout(() => setAnchor(next.isConnected ? next : undefined), DELAY_MS);
    };
    const options = { capture: true, passive: true, signal: listening.signal };
    addEventListener("pointerover", (event) => event.pointerType === "mouse" && aimAt(event.target), options);
    addEventListener("keyup", (event) => event.key === "Tab" && aimAt(event.target), options);
    for (const type of ["pointerdown", "keydown", "wheel"]) addEventListener(type, () => aimAt(), options);
    return () => listening.abort();
  }, []);

  useLayoutEffect(() => {
    if (!anchor || !tip.current) return;
    const { left, width, top, bottom } = anchor.getBoundingClientRect();
    const { offsetWidth, offsetHeight, style } = tip.current;
    style.left = `${Math.max(GAP, Math.min(left + (width - offsetWidth) / 2, innerWidth - offsetWidth - GAP))}px`;
    style.top = `${bottom + offsetHeight + 2 * GAP > innerHeight ? top - offsetHeight - GAP : bottom + GAP}px`;
  }, [anchor]);

  if (!anchor) return null;
  return (
    <div ref={tip} aria-hidden className={styles.tip}>
      {anchor.dataset.tip}
      {anchor.dataset.shortcut && <Keys shortcut={anchor.dataset.shortcut} />}
    </div>
  );
}
