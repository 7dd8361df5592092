import { comparator, isOrdered } from "../../types/compare";
import { OPS, type Row } from "../../types/value";
import type { ChangelogFrame, ChangelogRequest, GridFrame, Page, TableFrame, TableRequest } from "../protocol";
import type { KeptChange, KeptRow, ResultStore } from "./store";
import { asUpserts } from "./upserts";

/** A filter is tried on every kept row for every frame, so a row's text is made only once. */
const searchTexts = new WeakMap<Row, string>();

function filtered<T extends { readonly row: Row }>(store: ResultStore, items: T[], filter = ""): T[] {
  if (filter === "") return items;
  const wanted = filter.toLowerCase();
  return items.filter(({ row }) => {
    let text = searchTexts.get(row);
    if (text === undefined)
      searchTexts.set(
        row,
        (text = store
          .text(row)
          .map((cell) => cell ?? "NULL")
          .join("\0")
          .toLowerCase()),
      );
    return text.includes(wanted);
  });
}

export function tableRows(store: ResultStore, { filter, sort }: Pick<TableRequest, "filter" | "sort">): KeptRow[] {
  const rows = filtered(store, store.rows(), filter);
  const type = sort && store.shape.fields.at(sort.column)?.type;
  if (!sort || !type) return rows;
  const { column, descending } = sort;
  const text = (row: Row): string => store.cellText(row[column], column) ?? "";
  const byValue = isOrdered(type) ? comparator(type) : undefined;
  const compare = (a: Row, b: Row): number =>
    byValue ? byValue(a[column], b[column]) : text(a).localeCompare(text(b), "en");
  return rows.sort((a, b) => (descending ? compare(b.row, a.row) : compare(a.row, b.row)));
}

export function changelogRows(
  store: ResultStore,
  { filter, encoding }: Partial<Pick<ChangelogRequest, "filter" | "encoding">>,
): KeptChange[] {
  const { key } = store.shape;
  const changes = store.log.toArray();
  return filtered(store, encoding === "upsert" && key ? asUpserts(changes, key) : changes, filter);
}

export function pageOf<T, Shown>(
  items: readonly T[],
  page: Page,
  dropped: number,
  show: (item: T) => Shown,
): GridFrame<Shown> {
  const last = Math.max(0, items.length - page.limit);
  const offset = page.offset === "end" ? last : Math.min(Math.max(0, page.offset), items.length);
  return { total: items.length, dropped, offset, rows: items.slice(offset, offset + page.limit).map(show) };
}

export function tableFrame(store: ResultStore, request: TableRequest): TableFrame {
  const page = pageOf(tableRows(store, request), request, store.rowCount - store.keptRows, ({ id, sequence, row }) => ({
    id: id ?? sequence,
    sequence,
    cells: store.text(row),
  }));
  return { kind: "table", ...page };
}

export function changelogFrame(store: ResultStore, request: ChangelogRequest): ChangelogFrame {
  const page = pageOf(changelogRows(store, request), request, store.log.first, ({ sequence, kind, time, row }) => ({
    sequence,
    op: OPS[kind],
    time,
    cells: store.text(row),
  }));
  return { kind: "changelog", ...page };
}
