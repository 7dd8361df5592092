import { BookOpen, NotebookText, Plus, Square, Trash2 } from "lucide-react";
import type { ReactNode } from "react";
import type { CellRun, ResultSummary } from "../../engine/kernel/protocol";
import { stopJobs } from "../kernel/connection";
import { useFrames } from "../kernel/frames";
import { focusCell, useNotebook } from "../notebook/store";
import { rateText, StatusDot } from "../results/status";
import { navigate } from "../shell/location";
import { useScreen } from "../shell/screen";
import { useLibrary } from "../storage/library";
import { newNotebook, removeNotebook } from "../storage/notebooks";
import { IconButton } from "../ui/button";
import { Catalog } from "./catalog";
import { closeDrawer, usePanelOpen } from "./open";
import styles from "./panel.module.css";
import { Item, Section } from "./parts";

export function SidePanel(): ReactNode {
  const open = usePanelOpen();
  const showsNotebook = useScreen((screen) => screen.kind === "notebook");
  if (!open) return null;
  return (
    <>
      <div className={styles.backdrop} onClick={closeDrawer} />
      <aside
        aria-label="Side panel"
        className={styles.panel}
        onKeyDown={(event) => event.key === "Escape" && closeDrawer()}
      >
        <ul className={styles.drawerOnly}>
          <Item icon={<BookOpen aria-hidden />} name="Cookbook" onOpen={() => navigate({ kind: "cookbook" })} />
        </ul>
        <Notebooks showsNotebook={showsNotebook} />
        {showsNotebook && <Jobs />}
        {showsNotebook && <Catalog />}
      </aside>
    </>
  );
}

function Notebooks({ showsNotebook }: { showsNotebook: boolean }): ReactNode {
  const entries = useLibrary((library) => library.entries);
  const openId = useNotebook(({ origin }) => origin.kind === "saved" && origin.id);
  const create = (): void => {
    closeDrawer();
    newNotebook();
  };
  return (
    <Section
      title="Notebooks"
      empty="What you write is saved here."
      action={<IconButton icon={Plus} label="New notebook" onClick={create} />}
    >
      {entries.map(({ id, title }) => (
        <Item
          key={id}
          icon={<NotebookText aria-hidden />}
          name={title}
          current={showsNotebook && id === openId}
          action={<IconButton icon={Trash2} label={`Delete ${title}`} onClick={() => removeNotebook(id)} />}
          onOpen={() => navigate({ kind: "saved", id })}
        />
      ))}
    </Section>
  );
}

function jobName(run: CellRun, { sink, span }: ResultSummary): string {
  return sink === undefined
    ? run.text.slice(span.start, Math.min(span.end, span.start + 120)).replace(/\s+/g, " ")
    : `INSERT INTO ${sink}`;
}

function Jobs(): ReactNode {
  const cells = useFrames((frames) => frames.cells);
  return (
    <Section title="Running jobs" empty="Nothing is running.">
      {cells.flatMap((run) =>
        run.results
          .filter(({ status }) => status === "running")
          .map((result) => (
            <Item
              key={result.id}
              icon={<StatusDot status={result.status} />}
              name={jobName(run, result)}
              detail={rateText(result)}
              action={<IconButton icon={Square} label="Stop this job" onClick={() => stopJobs(run.cellId)} />}
              onOpen={() => focusCell(run.cellId)}
            />
          )),
      )}
    </Section>
  );
}
