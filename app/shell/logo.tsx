import type { ReactNode } from "react";

/** Water stepping down a weir, or a watermark stepping through time. */
export function Logo(): ReactNode {
  return (
    <svg width="22" height="22" viewBox="0 0 24 24" aria-hidden>
      <rect width="24" height="24" rx="6" fill="var(--accent)" />
      <path
        d="M4.5 7.5h5V12h5v4.5h5"
        fill="none"
        stroke="var(--on-accent)"
        strokeWidth="2.2"
        strokeLinecap="round"
        strokeLinejoin="round"
      />
    </svg>
  );
}
