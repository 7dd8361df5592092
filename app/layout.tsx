import "@fontsource-variable/inter/wght.css";
import "@fontsource-variable/jetbrains-mono/wght.css";
import type { Metadata } from "next";
import type { ReactNode } from "react";
import { THEME_SCRIPT } from "./shell/theme-script";
import "./styles/tokens.css";
import "./styles/base.css";

export const metadata: Metadata = {
  description: "Flink SQL in a browser tab: write a streaming query, and watch its windows, watermarks and changelog.",
  referrer: "no-referrer",
};

export default function Layout({ children }: { children: ReactNode }): ReactNode {
  return (
    <html lang="en" suppressHydrationWarning>
      <head>
        <link rel="icon" href="icon.svg" type="image/svg+xml" />
        <script>{THEME_SCRIPT}</script>
      </head>
      <body>
        {children}
        <noscript>Weir runs in your browser, and needs JavaScript to do so.</noscript>
      </body>
    </html>
  );
}
