import type { CatalogManager } from "../catalog/catalog-manager";
import type { ViewDefinition } from "../catalog/objects";
import type {
  Expression,
  FromItem,
  Identifier,
  Name,
  Node,
  Query,
  Select,
  SelectItem,
  TableReference,
} from "../sql/ast";
import type { Span } from "../sql/span";
import { mapChildren } from "../sql/walk";
import { namingSelect, writtenName } from "./views";

/** A table in FROM, with its columns if they can be told from the text and the catalog alone. */
interface Source {
  readonly alias?: string;
  readonly columns?: readonly string[];
}

interface Scope {
  readonly commonTables: ReadonlyMap<string, readonly string[] | undefined>;
  /** The innermost query first. */
  readonly sources: readonly (readonly Source[])[];
}

function nameOf(parts: readonly string[], span: Span): Name {
  return { kind: "name", parts: parts.map((name) => ({ kind: "identifier", name, quoted: true, span })), span };
}

function textsOf(names: readonly Identifier[] | undefined): string[] | undefined {
  return names?.map(({ name }) => name);
}

/** The columns of a query that is already qualified. */
function columnsOf(query: Query): readonly string[] | undefined {
  const items = namingSelect(query)?.items;
  if (items?.some(({ expression }) => expression.kind === "star")) return undefined;
  return items?.map((item, i) => writtenName(item)?.name ?? `EXPR$${i}`);
}

class Qualifier {
  constructor(
    private readonly view: ViewDefinition,
    private readonly catalog: CatalogManager,
  ) {}

  node<T extends Node<string>>(node: T, scope: Scope): T {
    return this.rewrite(node as Node<string> as Query | Expression | TableReference, scope) as T;
  }

  private rewrite(node: Query | Expression | TableReference, scope: Scope): Node<string> {
    switch (node.kind) {
      case "select":
        return this.select(node, scope);
      case "with": {
        const commonTables = new Map(scope.commonTables);
        const tables = node.tables.map((table) => {
          const query = this.node(table.query, { ...scope, commonTables });
          commonTables.set(table.name.name, textsOf(table.columns) ?? columnsOf(query));
          return { ...table, query };
        });
        return { ...node, tables, body: this.node(node.body, { ...scope, commonTables }) } as Query;
      }
      case "explicit-table":
        return { ...node, name: this.tableName(node.name, scope) } as Query;
      case "table": {
        const alias = node.alias ?? {
          kind: "alias",
          name: node.name.parts[node.name.parts.length - 1],
          span: node.span,
        };
        return { ...node, name: this.tableName(node.name, scope), alias } as TableReference;
      }
      case "name":
        return this.columnName(node, scope);
      default:
        return mapChildren(node, (child) =>
          node.kind === "call" && child === node.name ? child : this.node(child, scope),
        );
    }
  }

  private tableName(name: Name, { commonTables }: Scope): Name {
    if (name.parts.length === 1 && commonTables.has(name.parts[0].name)) return name;
    const path = this.catalog.qualify(name, this.view.namespace);
    return nameOf([path.catalog, path.database, path.name], name.span);
  }

  private columnName(name: Name, { sources }: Scope): Name {
    const first = name.parts[0].name;
    for (const level of sources) {
      if (name.parts.length > 1 && level.some(({ alias }) => alias === first)) return name;
      const owners = level.filter(({ columns }) => columns?.includes(first) ?? true);
      if (owners.length === 0) continue;
      const [{ alias, columns }] = owners;
      return owners.length === 1 && alias && columns
        ? { ...name, parts: [...nameOf([alias], name.span).parts, ...name.parts] }
        : name;
    }
    return name;
  }

  private sources(item: FromItem, scope: Scope): Source[] {
    if (item.kind === "join") {
      const both = [...this.sources(item.left, scope), ...this.sources(item.right, scope)];
      // USING and NATURAL merge columns, which then belong to neither side.
      return item.using || item.natural ? [...both, {}] : both;
    }
    const alias = item.alias?.name.name;
    if (item.alias?.columns) return [{ alias, columns: textsOf(item.alias.columns) }];
    if (item.kind === "derived-table") return [{ alias, columns: columnsOf(item.query) }];
    if (item.kind !== "table") return [{ alias }];
    if (item.name.parts.length === 1) return [{ alias, columns: scope.commonTables.get(item.name.parts[0].name) }];
    const relation = this.catalog.relations.find(this.catalog.qualify(item.name));
    return [{ alias, columns: relation?.columns.map(({ name }) => name) }];
  }

  /** The conditions of joins, and the arguments of what is joined, see the tables of their own FROM clause. */
  private conditions(item: FromItem, scope: Scope): FromItem {
    if (item.kind === "unnest") return this.node(item, scope);
    if (item.kind !== "join") return item;
    const [left, right] = [this.conditions(item.left, scope), this.conditions(item.right, scope)];
    return { ...item, left, right, on: item.on && this.node(item.on, scope) };
  }

  private select(select: Select, outer: Scope): Select {
    const from = select.from && this.node(select.from, { ...outer, sources: [] });
    const sources = from ? this.sources(from, outer) : [];
    const scope = { ...outer, sources: [sources, ...outer.sources] };
    const rest = mapChildren({ ...select, from: undefined }, (child) => this.node(child, scope));
    return {
      ...rest,
      from: from && this.conditions(from, scope),
      items: expandStars(rest.items, sources),
    };
  }
}

/** A column whose name is taken gets a number after it. */
function expandStars(items: readonly SelectItem[], sources: readonly Source[]): SelectItem[] {
  const taken = new Set<string | undefined>();
  const columnItem = (table: string, column: string, span: Span): SelectItem => {
    let name = column;
    for (let n = 0; taken.has(name); n++) name = column + n;
    taken.add(name);
    const alias = name === column ? undefined : nameOf([name], span).parts[0];
    return { kind: "select-item", expression: nameOf([table, column], span), alias, span };
  };
  return items.flatMap((item) => {
    const { expression: star, span } = item;
    taken.add(writtenName(item)?.name);
    if (star.kind !== "star") return [item];
    const meant = sources.filter(({ alias }) => star.qualifier.length === 0 || alias === star.qualifier.at(-1)?.name);
    if (meant.length === 0 || meant.some(({ alias, columns }) => !alias || !columns)) return [item];
    return meant.flatMap(({ alias = "", columns = [] }) => columns.map((column) => columnItem(alias, column, span)));
  });
}

/**
 * A view's query with its names written out as Flink stores them, so that the text means the same in any database.
 * Columns are left alone where only the planner knows their table, as behind a table function.
 */
export function qualifiedQuery(view: ViewDefinition, catalog: CatalogManager): Query {
  return new Qualifier(view, catalog).node(view.query, { commonTables: new Map(), sources: [] });
}
