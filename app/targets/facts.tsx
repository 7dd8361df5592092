import type { ReactNode } from "react";
import styles from "./targets.module.css";

export type Fact = readonly [name: string, detail: string];

/** A titled list of names, each with a word about it. Nothing if it is empty. */
export function Facts({ title, facts }: { title: string; facts: readonly Fact[] }): ReactNode {
  if (facts.length === 0) return null;
  return (
    <section className={styles.facts}>
      <h3>{title}</h3>
      <ul>
        {facts.map(([name, detail], index) => (
          <li key={index}>
            {name !== "" && <code>{name}</code>} <span>{detail}</span>
          </li>
        ))}
      </ul>
    </section>
  );
}
