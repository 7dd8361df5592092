import type { ReactNode } from "react";
import ReactMarkdown, { type Components } from "react-markdown";
import gfm from "remark-gfm";
import { Highlighted } from "../editor/highlighted";
import styles from "./markdown.module.css";
import { useNotebook } from "./store";

// The text may be a stranger's. Raw HTML stays text, unsafe link schemes are dropped, and no image is ever fetched.
const COMPONENTS: Components = {
  // The notebook's title is the page's one top heading.
  h1: "h2",
  img: ({ alt }) => <span className={styles.absent}>[Image not loaded{alt ? `: ${alt}` : ""}]</span>,
  a: ({ href, children }) =>
    !href ? (
      children
    ) : (
      <a
        href={href}
        {...(href.startsWith("#") && !useNotebook.getState().embedded
          ? {}
          : { target: "_blank", rel: "noopener noreferrer" })}
      >
        {children}
      </a>
    ),
  input: ({ checked }) => <input type="checkbox" checked={checked} disabled aria-label={checked ? "Done" : "To do"} />,
  code: ({ className, children }) => (
    <code>{className === "language-sql" ? <Highlighted text={String(children)} language="flink" /> : children}</code>
  ),
};

export default function Markdown({ text }: { text: string }): ReactNode {
  return (
    <ReactMarkdown remarkPlugins={[gfm]} components={COMPONENTS}>
      {text}
    </ReactMarkdown>
  );
}
