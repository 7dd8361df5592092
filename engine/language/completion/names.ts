import { nameText } from "../../sql/quote";
import { columnNotes, columnType, relationKind, relationSchema } from "../describe";
import { allFunctions } from "../functions";
import type { Place } from "../place";
import { commonTables, membersOf, sourcesAt } from "../scope";
import type { Completion, CompletionKind } from "../types";
import { escapeSnippet } from "./snippets";

function nameItem(name: string, kind: CompletionKind, detail: string, documentation?: string): Completion {
  return { label: name, kind, insert: nameText(name), detail, documentation };
}

/** Without a qualifier, a column that two tables have is offered under each table's name. */
export function columnItems(qualifier: readonly string[], place: Place): Completion[] {
  const sources = sourcesAt(place);
  if (qualifier.length > 0) {
    return membersOf(qualifier, sources).map((column) =>
      nameItem(column.name, "column", columnType(column), columnNotes(column)),
    );
  }
  const columns = sources.flatMap((source) =>
    source.columns.map((column): Completion => {
      const item = nameItem(column.name, "column", columnType(column), columnNotes(column));
      const isShared = sources.some(
        (other) => other !== source && other.columns.some(({ name }) => name === column.name),
      );
      if (!isShared || source.name === undefined) return item;
      return { ...item, label: `${source.name}.${column.name}`, insert: `${nameText(source.name)}.${item.insert}` };
    }),
  );
  return [
    ...columns,
    ...sources.flatMap(({ name }) => (name === undefined ? [] : [nameItem(name, "table", "in FROM")])),
  ];
}

export function tableItems(qualifier: readonly string[], place: Place): Completion[] {
  const { current, relations } = place.context.catalog;
  const [database = current.database, catalog = current.catalog] = qualifier.toReversed();
  const common = qualifier.length === 0 ? commonTables(place).map(({ name }) => nameItem(name, "view", "in WITH")) : [];
  const stored = relations
    .visible({ catalog, database })
    .map((relation) => nameItem(relation.path.name, relation.kind, relationKind(relation), relationSchema(relation)));
  return [...common, ...stored];
}

export function namespaceItems(qualifier: readonly string[], { context: { catalog } }: Place): Completion[] {
  const owner = qualifier.length > 1 ? undefined : catalog.catalogs.get(qualifier[0] ?? catalog.current.catalog);
  const databases = [...(owner?.databases.keys() ?? [])].map((name) => nameItem(name, "table", "database"));
  const catalogs = qualifier.length > 0 ? [] : [...catalog.catalogs.keys()];
  return [...databases, ...catalogs.map((name) => nameItem(name, "table", "catalog"))];
}

export function functionItems({ context, text, piece, offset }: Place): Completion[] {
  const hasParentheses = text[piece?.end ?? offset] === "(";
  return allFunctions(context).map(({ name, usages, summary, withoutParentheses }) => {
    const snippet = !withoutParentheses && !hasParentheses;
    const call = usages.every((usage) => usage.endsWith("()")) ? "()" : "($1)";
    return {
      label: name,
      kind: "function",
      insert: snippet ? escapeSnippet(name) + call : name,
      snippet,
      detail: usages[0],
      documentation: summary,
    };
  });
}
