import { useLayoutEffect, useRef, useState, type RefObject } from "react";
import type { Page } from "../../engine/kernel/protocol";

/** In pixels, as in grid.module.css. */
export const ROW_HEIGHT = 26;

/** Rows fetched beyond each edge of the view. */
const MARGIN = 6;

export interface Paging {
  readonly page: Page;
  /** The most rows that the grid shows at once. */
  readonly height: number;
  /** The edge that the grid keeps to as rows come and go, if any. */
  readonly anchor?: "top" | "end";
  /** Without a position, goes back to where the grid started. */
  moveTo(position?: number | "end"): void;
}

/** Which rows a grid needs. Until the user scrolls, it keeps to the end if `follow` is set, and else to the top. */
export function usePaging(height: number, follow: boolean): Paging {
  const [chosen, moveTo] = useState<number | "end">();
  const position = chosen ?? (follow ? "end" : 0);
  const page: Page =
    position === "end"
      ? { offset: "end", limit: height + 1 }
      : { offset: Math.max(0, position - MARGIN), limit: height + 2 * MARGIN };
  return { page, height, anchor: position === "end" ? "end" : chosen === undefined ? "top" : undefined, moveTo };
}

/** Ties a scrolling element of `total` rows to its paging. Gives the element's scroll handler. */
export function useScrolling(
  scroller: RefObject<HTMLElement | null>,
  { anchor, height, moveTo }: Paging,
  total: number,
): () => void {
  // Where the element was last seen or put. A scroll event anywhere else is the user's.
  const expected = useRef(0);

  useLayoutEffect(() => {
    const element = scroller.current;
    if (!element) return;
    const end = element.scrollHeight - element.clientHeight;
    expected.current = Math.min(expected.current, end);
    const userHasScrolled = element.scrollTop < expected.current - 1;
    if (anchor === undefined || userHasScrolled) return;
    element.scrollTop = anchor === "end" ? end : 0;
    expected.current = element.scrollTop;
  }, [scroller, anchor, height, total]);

  return () => {
    const element = scroller.current;
    if (!element || Math.abs(element.scrollTop - expected.current) < 1) return;
    expected.current = element.scrollTop;
    const atEnd = element.scrollTop > 0 && element.scrollHeight - element.scrollTop - element.clientHeight < 2;
    moveTo(atEnd ? "end" : Math.floor(element.scrollTop / ROW_HEIGHT));
  };
}
