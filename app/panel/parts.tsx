import { ChevronRight } from "lucide-react";
import type { ReactNode } from "react";
import { closeDrawer } from "./open";
import styles from "./panel.module.css";

interface SectionProps {
  readonly title: string;
  /** What to say if there are no items. Without it, an empty section is left out. */
  readonly empty?: string;
  readonly action?: ReactNode;
  readonly children: readonly ReactNode[];
}

export function Section({ title, empty, action, children }: SectionProps): ReactNode {
  if (children.length === 0 && empty === undefined) return null;
  return (
    <div role="group" aria-label={title} className={styles.section}>
      <details open>
        <summary>
          <ChevronRight aria-hidden />
          {title}
        </summary>
        {children.length === 0 ? <p className={styles.none}>{empty}</p> : <ul>{children}</ul>}
      </details>
      {action && <div className={styles.sectionAction}>{action}</div>}
    </div>
  );
}

interface ItemProps {
  readonly icon: ReactNode;
  readonly name: string;
  readonly detail?: string;
  readonly current?: boolean;
  /** A button at the end of the line, shown on hover. */
  readonly action?: ReactNode;
  onOpen(): void;
}

export function ItemLine({ icon, name, detail }: Pick<ItemProps, "icon" | "name" | "detail">): ReactNode {
  return (
    <>
      <span className={styles.icon}>{icon}</span>
      <span className={styles.name} title={name}>
        {name}
      </span>
      {detail && <span className={styles.detail}>{detail}</span>}
    </>
  );
}

export function Item({ current, action, onOpen, ...line }: ItemProps): ReactNode {
  return (
    <li className={styles.item}>
      <button
        className={styles.line}
        aria-current={current}
        onClick={() => {
          closeDrawer();
          onOpen();
        }}
      >
        <ItemLine {...line} />
      </button>
      {action && <div className={styles.action}>{action}</div>}
    </li>
  );
}
