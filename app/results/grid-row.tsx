import { memo, useState, type ReactNode } from "react";
import type { CellText, ResultColumn } from "../../engine/kernel/protocol";
import type { Op } from "../../engine/types/value";
import { classes } from "../ui/classes";
import styles from "./grid.module.css";

export interface GridRow {
  /** Stays the same when the row is updated, which is how its changed cells are found. */
  readonly id: number;
  readonly cells: readonly CellText[];
  /** In a changelog, where it is also the first cell. */
  readonly op?: Op;
}

interface RowProps {
  readonly row: GridRow;
  readonly index: number;
  readonly columns: readonly ResultColumn[];
  readonly selected: boolean | undefined;
  /** The column that has the keyboard's cursor, whose cell gets `activeId`. */
  readonly active: number | undefined;
  readonly activeId: string;
  onPress(column: number): void;
}

export function Row({ row, index, columns, selected, active, activeId, onPress }: RowProps): ReactNode {
  return (
    <div
      role="row"
      aria-rowindex={index + 2}
      aria-selected={selected}
      data-op={row.op}
      className={styles.row}
      // On the press, since a stream moves the row away before a click is complete.
      onMouseDown={({ target, currentTarget, button }) => {
        if (button === 0) onPress([...currentTarget.children].findIndex((cell) => cell.contains(target as Node)));
      }}
    >
      {columns.map((column, at) => (
        <GridCell
          key={at}
          text={row.cells[at] ?? null}
          numeric={column.family === "number"}
          id={at === active ? activeId : undefined}
        />
      ))}
    </div>
  );
}

/** A cell shows no more than this; the inspector has the rest. */
const LONGEST_SHOWN = 200;

const GridCell = memo(function GridCell({
  text,
  numeric,
  id,
}: {
  text: CellText;
  numeric: boolean;
  id?: string;
}): ReactNode {
  const [seen, setSeen] = useState({ text, changes: 0 });
  if (seen.text !== text) setSeen({ text, changes: seen.changes + 1 });
  return (
    <div
      role="gridcell"
      id={id}
      // Alternating between two equal animations starts the flash afresh.
      data-changed={seen.changes === 0 ? undefined : seen.changes % 2}
      className={classes(styles.cell, numeric && styles.numeric, id !== undefined && styles.active)}
    >
      <Value text={text && text.slice(0, LONGEST_SHOWN).replaceAll("\n", "↵")} />
    </div>
  );
});

export function Value({ text }: { text: CellText }): ReactNode {
  return text ?? <i className={styles.null}>NULL</i>;
}
