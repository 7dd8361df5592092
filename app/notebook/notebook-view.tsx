import { NotebookPen, Plus, Upload } from "lucide-react";
import { Fragment, type ReactNode } from "react";
import { chooseFiles } from "../files/add-files";
import { Button } from "../ui/button";
import { Menu } from "../ui/menu";
import { EmptyState } from "../ui/notice";
import { CellFrame } from "./cell-frame";
import { CELL_KINDS, KIND_ORDER } from "./kinds";
import styles from "./notebook.module.css";
import { addNewCell, changeNotebook, titleOf, useNotebook } from "./store";

export function NotebookView(): ReactNode {
  const { cells, title } = useNotebook((state) => state.notebook);
  const embedded = useNotebook((state) => state.embedded);

  return (
    <div className={styles.notebook}>
      <h1 className={styles.title} aria-label={titleOf({ title })}>
        {embedded ? (
          <span>{titleOf({ title })}</span>
        ) : (
          <input
            aria-label="Notebook title"
            placeholder={titleOf({})}
            value={title ?? ""}
            spellCheck={false}
            onChange={(event) => changeNotebook({ title: event.target.value || undefined })}
          />
        )}
      </h1>
      {cells.map((cell, index) => (
        <Fragment key={cell.id}>
          <div className={styles.gap}>{!embedded && <InsertButton index={index} />}</div>
          <CellFrame cell={cell} number={index + 1} />
        </Fragment>
      ))}
      {cells.length === 0 && (
        <EmptyState icon={NotebookPen} title="This notebook has no cells">
          Add one, or drop a CSV, JSON, Avro or Parquet file here to query it.
        </EmptyState>
      )}
      {!embedded && (
        <div role="group" aria-label="Add a cell" className={styles.add}>
          {KIND_ORDER.map((kind) => (
            <Button
              key={kind}
              variant="quiet"
              icon={CELL_KINDS[kind].icon}
              onClick={() => addNewCell(kind, cells.length)}
            >
              {CELL_KINDS[kind].label}
            </Button>
          ))}
          <Button variant="quiet" icon={Upload} onClick={() => chooseFiles()}>
            Open a file…
          </Button>
        </div>
      )}
    </div>
  );
}

function InsertButton({ index }: { index: number }): ReactNode {
  return (
    <Menu
      align="center"
      groups={() => [KIND_ORDER.map((kind) => ({ ...CELL_KINDS[kind], run: () => addNewCell(kind, index) }))]}
    >
      <button aria-label="Add a cell here" tabIndex={-1}>
        <Plus aria-hidden />
      </button>
    </Menu>
  );
}
