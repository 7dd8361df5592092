import { create } from "zustand";
import { THEME_KEY } from "./theme-script";

export type Theme = "light" | "dark";

/** Whatever draws with colours of its own, such as a canvas, reads them again with `token` when this changes. */
export const useTheme = create<Theme>(() => "light");

/** The present value of a design token, such as `--accent`. */
export function token(name: string): string {
  const value = getComputedStyle(document.documentElement).getPropertyValue(name).trim();
  // The minifier shortens colours to forms that Monaco does not read.
  return /^#\w{3,4}$/.test(value) ? value.replace(/\w/g, "$&$&") : value;
}

function apply(theme: Theme): void {
  document.documentElement.dataset.theme = theme;
  useTheme.setState(theme);
}

function systemIsDark(): MediaQueryList {
  return matchMedia("(prefers-color-scheme: dark)");
}

export function startTheme(): void {
  apply(document.documentElement.dataset.theme === "dark" ? "dark" : "light");
  systemIsDark().addEventListener("change", ({ matches }) => choose(matches ? "dark" : "light"));
}

/** Choosing the system's own theme goes back to following the system. */
function choose(theme: Theme): void {
  apply(theme);
  try {
    if (systemIsDark().matches === (theme === "dark")) localStorage.removeItem(THEME_KEY);
    else localStorage.setItem(THEME_KEY, theme);
  } catch {
    // With storage blocked, the choice lasts until a reload.
  }
}

export function toggleTheme(): void {
  choose(useTheme.getState() === "dark" ? "light" : "dark");
}
