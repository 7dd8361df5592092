import { ArrowDown, ArrowDownToLine, ArrowUp, KeyRound } from "lucide-react";
import { useId, useRef, useState, type CSSProperties, type KeyboardEvent, type ReactNode } from "react";
import type { GridFrame, ResultColumn, TableRequest } from "../../engine/kernel/protocol";
import { Button } from "../ui/button";
import { classes } from "../ui/classes";
import { pressed } from "../ui/keys";
import { Placeholder } from "../ui/notice";
import { copyText } from "../ui/transfer";
import { Row, type GridRow } from "./grid-row";
import styles from "./grid.module.css";
import { ROW_HEIGHT, useScrolling, type Paging } from "./paging";

export type Sort = TableRequest["sort"];

interface GridProps<R extends GridRow> {
  readonly label: string;
  readonly columns: readonly ResultColumn[];
  readonly frame: GridFrame<R> | undefined;
  readonly paging: Paging;
  /** Whether more rows are on their way. The grid then takes its full height with the first, and offers to follow them. */
  readonly growing: boolean;
  /** What to say while there are no rows. */
  readonly empty: string;
  readonly sort?: Sort;
  readonly selected?: number;
  onSort?(sort: Sort): void;
  onSelect?(row: R): void;
}

const WIDEST_CHARACTERS = 64;
const NULL_CHARACTERS = 5;

/** In characters. Columns only ever widen, so that a stream does not make them jump about. */
function useWidths(columns: readonly ResultColumn[], rows: readonly GridRow[]): number[] {
  const [widest, setWidest] = useState<number[]>([]);
  const needed = columns.map(({ name, type, key }, index) => {
    const header = Math.max(name.length + (key ? 3 : 1), Math.min(type.length, 32) * 0.85);
    const longest = Math.max(header, ...rows.map((row) => row.cells[index]?.length ?? NULL_CHARACTERS));
    return Math.max(widest[index] ?? 0, Math.min(Math.ceil(longest), WIDEST_CHARACTERS));
  });
  if (needed.some((width, index) => width !== widest[index])) setWidest(needed);
  return needed;
}

/** Draws only the rows in view: the others stay in the kernel. */
export function Grid<R extends GridRow>(props: GridProps<R>): ReactNode {
  const { label, columns, frame, paging, growing, empty, sort, selected, onSort, onSelect } = props;
  const { total = 0, offset = 0, rows = [] } = frame ?? {};
  const id = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const onScroll = useScrolling(scroller, paging, total);
  const widths = useWidths(columns, rows);
  const [active, setActive] = useState<{ row: number; column: number }>();
  const topRow = (): number => Math.ceil((scroller.current?.scrollTop ?? 0) / ROW_HEIGHT);
  const activeRow = active && rows[active.row - offset];

  const activate = (wantedRow: number, wantedColumn: number): void => {
    const row = Math.max(0, Math.min(wantedRow, total - 1));
    const column = Math.max(0, Math.min(wantedColumn, columns.length - 1));
    const top = Math.min(row, Math.max(topRow(), row - paging.height + 1));
    const header = scroller.current?.querySelectorAll("[role=columnheader]")[column];
    header?.scrollIntoView({ block: "nearest", inline: "nearest" });
    scroller.current?.scrollTo({ top: top * ROW_HEIGHT });
    paging.moveTo(top);
    setActive({ row, column });
  };

  const follow = (): void => {
    scroller.current?.scrollTo({ top: scroller.current.scrollHeight });
    paging.moveTo("end");
  };

  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.target !== event.currentTarget) return;
    const { row, column } = (activeRow && active) || { row: topRow(), column: 0 };
    const step = activeRow ? 1 : 0;
    const actions: Record<string, () => unknown> = {
      ArrowDown: () => activate(row + step, column),
      ArrowUp: () => activate(row - step, column),
      ArrowRight: () => activate(row, column + step),
      ArrowLeft: () => activate(row, column - step),
      PageDown: () => activate(row + paging.height, column),
      PageUp: () => activate(row - paging.height, column),
      Home: () => activate(row, 0),
      End: () => activate(row, Infinity),
      "Mod+Home": () => activate(0, 0),
      "Mod+End": follow,
      Enter: () => activeRow && onSelect?.(activeRow),
    };
    if (activeRow && getSelection()?.isCollapsed)
      actions["Mod+C"] = () => copyText(activeRow.cells[column] ?? "", "the value");
    const shortcut = Object.keys(actions).find((candidate) => pressed(event, candidate));
    if (!shortcut) return;
    event.preventDefault();
    actions[shortcut]();
  };

  const layout = {
    "--columns": widths.map((width) => `calc(${width} * var(--character) + 25px)`).join(" "),
    "--rows": total === 0 ? 2 : growing ? paging.height : Math.min(total, paging.height),
  } as CSSProperties;

  return (
    <div className={styles.frame} style={layout}>
      <div
        ref={scroller}
        role="grid"
        tabIndex={0}
        aria-label={label}
        aria-readonly
        aria-rowcount={total + 1}
        aria-activedescendant={activeRow ? id : undefined}
        className={styles.grid}
        onScroll={onScroll}
        // A fast stream would pull the view down again before the scroll event came.
        onWheel={({ deltaY }) => deltaY < 0 && paging.anchor === "end" && topRow() > 0 && paging.moveTo(topRow())}
        onKeyDown={onKeyDown}
      >
        <div role="row" aria-rowindex={1} className={classes(styles.row, styles.head)}>
          {columns.map((column, index) => (
            <Heading key={index} column={column} index={index} sort={sort} onSort={onSort} />
          ))}
        </div>
        <div
          role="presentation"
          className={styles.body}
          style={{ height: total * ROW_HEIGHT, paddingTop: Math.min(offset, total) * ROW_HEIGHT }}
        >
          {rows.map((row, index) => (
            <Row
              key={row.id}
              row={row}
              index={offset + index}
              columns={columns}
              selected={onSelect && row.id === selected}
              active={row === activeRow ? active?.column : undefined}
              activeId={id}
              onPress={(column) => {
                activate(offset + index, column);
                onSelect?.(row);
              }}
            />
          ))}
        </div>
      </div>
      {frame && total === 0 && (
        <div className={styles.empty}>
          <Placeholder>{empty}</Placeholder>
        </div>
      )}
      {growing && paging.anchor === undefined && total > paging.height && (
        <Button icon={ArrowDownToLine} className={styles.follow} onClick={follow}>
          Follow new rows
        </Button>
      )}
    </div>
  );
}

function Heading({
  column,
  index,
  sort,
  onSort,
}: {
  column: ResultColumn;
  index: number;
  sort: Sort;
  onSort?(sort: Sort): void;
}): ReactNode {
  const order = sort?.column === index ? (sort.descending ? "descending" : "ascending") : undefined;
  const next = order === "descending" ? undefined : { column: index, descending: order === "ascending" };
  const content = (
    <>
      <span className={styles.name}>
        {column.key && <KeyRound role="img" aria-label="Key" />}
        {column.name}
        {order && (order === "ascending" ? <ArrowUp aria-hidden /> : <ArrowDown aria-hidden />)}
      </span>
      <span className={styles.type}>{column.type}</span>
    </>
  );
  return (
    <div
      role="columnheader"
      aria-sort={order}
      title={`${column.name} ${column.type}`}
      className={classes(column.family === "number" && styles.numeric)}
    >
      {onSort ? <button onClick={() => onSort(next)}>{content}</button> : <div>{content}</div>}
    </div>
  );
}
