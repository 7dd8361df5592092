import { CircleAlert, Info, LoaderCircle, TriangleAlert, type LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import { classes } from "./classes";
import styles from "./ui.module.css";

const ICONS = { info: Info, warning: TriangleAlert, error: CircleAlert };

interface NoticeProps {
  readonly tone: keyof typeof ICONS;
  readonly hint?: ReactNode;
  readonly actions?: ReactNode;
  /** Runs from edge to edge of a cell or the page, rather than being a box. */
  readonly flush?: boolean;
  readonly children: ReactNode;
}

export function Notice({ tone, hint, actions, flush, children }: NoticeProps): ReactNode {
  const Icon = ICONS[tone];
  return (
    <div
      role={tone === "error" ? "alert" : "note"}
      className={classes(styles.notice, styles[tone], flush && styles.flush)}
    >
      <Icon aria-hidden />
      <div className={styles.noticeText}>
        <p>{children}</p>
        {hint && <p className={styles.hint}>{hint}</p>}
      </div>
      {actions && <div className={styles.noticeActions}>{actions}</div>}
    </div>
  );
}

export function Spinner(): ReactNode {
  return <LoaderCircle aria-hidden className={styles.spinner} />;
}

/** One quiet line where content will be. */
export function Placeholder({ busy, children }: { busy?: boolean; children: ReactNode }): ReactNode {
  return (
    <div className={styles.placeholder}>
      {busy && <Spinner />}
      {children}
    </div>
  );
}

/** Fills a page that has nothing to show. */
export function EmptyState(props: {
  icon: LucideIcon;
  title: string;
  children: ReactNode;
  actions?: ReactNode;
}): ReactNode {
  return (
    <div className={styles.empty}>
      <props.icon aria-hidden />
      <h2>{props.title}</h2>
      <p>{props.children}</p>
      <div className={styles.emptyActions}>{props.actions}</div>
    </div>
  );
}

export function Badge({ tone = "info", children }: { tone?: NoticeProps["tone"]; children: ReactNode }): ReactNode {
  return <span className={classes(styles.badge, styles[tone])}>{children}</span>;
}
