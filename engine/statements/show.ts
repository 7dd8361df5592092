import type { CatalogManager } from "../catalog/catalog-manager";
import type { Namespace, Relation } from "../catalog/objects";
import { builtInFunctions } from "../functions/registry";
import { call } from "../planner/expressions/build";
import { literal } from "../planner/expressions/expr";
import type { Name, Show, ShowFilter, ShowOfTable } from "../sql/ast";
import { SqlError } from "../sql/error";
import { BOOLEAN, STRING, timestampLtz } from "../types/logical-type";
import type { Execution } from "./context";
import { describeRelation } from "./describe";
import { catalogName } from "./namespaces";
import { listing, textListing, type Outcome } from "./outcome";
import { CORE_MODULE } from "./session";

function matcher(filter: ShowFilter | undefined, { evaluate }: Execution): (name: string) => boolean {
  if (!filter) return () => true;
  const fold = (text: string): string => (filter.ignoreCase ? text.toLowerCase() : text);
  return (name) => {
    const args = [fold(name), fold(filter.pattern), "\\"].map((text) => literal(text, STRING));
    return evaluate(call("LIKE", args)) !== filter.negated;
  };
}

function databaseOf(from: Name | undefined, catalog: CatalogManager): Namespace {
  if (!from) return catalog.current;
  const namespace = catalog.qualifyDatabase(from);
  catalog.requireDatabase(namespace, from.span);
  return namespace;
}

function builtInNames(): string[] {
  return builtInFunctions().flatMap((fn) => [fn.name, ...(fn.aliases ?? [])]);
}

export function showOfTable({ subject, table, filter }: ShowOfTable, execution: Execution): Outcome {
  const relation = execution.catalog.resolveRelation(table);
  if (subject === "COLUMNS") return describeRelation(relation, matcher(filter, execution));
  // An in-memory catalog knows only the partitions that were added to it by name.
  if (relation.kind === "table" && relation.partitionKeys.length > 0) return textListing(["partition name"], []);
  throw new SqlError(`This ${relation.kind} is not partitioned.`, { span: table.span });
}

function showJobs({ jobs }: Execution): Outcome {
  const columns = ["job id", "job name", "status"].map((name) => ({ name, type: STRING }));
  const rows = (jobs?.list() ?? []).map(({ id, name, status, startTime }) => [id, name, status, startTime]);
  return listing([...columns, { name: "start time", type: timestampLtz(3) }], rows);
}

export function show({ subject, from, filter }: Show, execution: Execution): Outcome {
  const { catalog } = execution;
  const keep = matcher(filter, execution);
  const names = (column: string, all: Iterable<string>): Outcome =>
    textListing(
      [column],
      [...new Set(all)]
        .filter(keep)
        .sort()
        .map((name) => [name]),
    );
  const relations = (): Relation[] => catalog.relations.all(databaseOf(from, catalog));
  switch (subject) {
    case "CATALOGS":
      return names("catalog name", catalog.catalogs.keys());
    case "DATABASES": {
      const owner = from
        ? catalog.requireCatalog(catalogName(from), from.span)
        : catalog.catalogs.get(catalog.current.catalog);
      return names("database name", owner?.databases.keys() ?? []);
    }
    case "TABLES":
      return names(
        "table name",
        relations().map(({ path }) => path.name),
      );
    case "VIEWS":
      return names(
        "view name",
        relations().flatMap(({ kind, path }) => (kind === "view" ? [path.name] : [])),
      );
    case "FUNCTIONS":
      return names("function name", [...builtInNames(), ...catalog.functionNames(databaseOf(from, catalog))]);
    case "USER FUNCTIONS":
      return names("function name", catalog.functionNames(databaseOf(from, catalog)));
    case "PROCEDURES":
      throw new SqlError("An in-memory catalog has no procedures.");
    case "MODELS":
      return names("model name", []);
    case "CURRENT CATALOG":
      return names("current catalog name", [catalog.current.catalog]);
    case "CURRENT DATABASE":
      return names("current database name", [catalog.current.database]);
    case "MODULES":
      return names("module name", [CORE_MODULE]);
    case "FULL MODULES":
      return listing(
        [
          { name: "module name", type: STRING },
          { name: "used", type: BOOLEAN },
        ],
        [[CORE_MODULE, true]],
      );
    case "JARS":
      return names("jars", execution.jars);
    case "JOBS":
      return showJobs(execution);
  }
}
