import type { CatalogManager } from "../catalog/catalog-manager";
import { systemPath } from "../catalog/function-catalog";
import type { FunctionDefinition } from "../catalog/objects";
import type { ObjectPath } from "../catalog/table";
import type { AlterFunction, CreateFunction, Drop } from "../sql/ast";
import { SqlError } from "../sql/error";
import { nameText } from "../sql/quote";
import type { Execution } from "./context";
import { done, type Outcome } from "./outcome";

type FunctionStatement = CreateFunction | AlterFunction | Drop;

function pathOf({ name, system, temporary }: FunctionStatement, catalog: CatalogManager): ObjectPath {
  const path = catalog.qualify(name);
  if (!system) return { ...path, name: path.name.toLowerCase() };
  if (!temporary)
    throw new SqlError("A system function is always temporary.", { hint: "Write TEMPORARY SYSTEM FUNCTION." });
  if (name.parts.length > 1)
    throw new SqlError("A system function belongs to no database, so its name has one part.", { span: name.span });
  return systemPath(path.name);
}

function label({ name, system, temporary }: FunctionStatement): string {
  return `${temporary ? "temporary " : ""}${system ? "system " : ""}function ${name.parts.map((part) => nameText(part.name)).join(".")}`;
}

/** The function that ALTER or DROP is about; absent only under IF EXISTS. */
function existing(statement: AlterFunction | Drop, catalog: CatalogManager): FunctionDefinition | undefined {
  const path = pathOf(statement, catalog);
  const { declared } = catalog.functions;
  const definition = declared.get(path, statement.temporary);
  if (definition || statement.ifExists) return definition;
  const other = declared.find(path) ?? declared.find(systemPath(path.name));
  const kind = other?.system ? "TEMPORARY SYSTEM FUNCTION" : other?.temporary ? "TEMPORARY FUNCTION" : "FUNCTION";
  throw new SqlError(`There is no ${label(statement)}.`, {
    span: statement.name.span,
    hint: other && `It was created as a ${kind}.`,
  });
}

export function createFunction(statement: CreateFunction, { catalog }: Execution): Outcome {
  const { temporary, system, className, language = "JAVA", jars, name } = statement;
  const path = pathOf(statement, catalog);
  if (jars.length > 0 && language !== "JAVA" && language !== "SCALA")
    throw new SqlError("USING JAR is for Java and Scala functions.");
  if (className.trim() === "") throw new SqlError("The class name of a function cannot be empty.");
  if (!temporary) catalog.requireDatabase(path, name.span);
  const { declared } = catalog.functions;
  if (declared.get(path, temporary)) {
    if (statement.ifNotExists) return done(`Kept the ${label(statement)}`);
    throw new SqlError(`There is already a ${label(statement)}.`, {
      span: name.span,
      hint: "Drop it first, or write IF NOT EXISTS to keep it.",
    });
  }
  return done(
    `Created ${label(statement)}`,
    declared.exchange(undefined, { path, temporary, system, className, language, jars }),
  );
}

export function alterFunction(statement: AlterFunction, { catalog }: Execution): Outcome {
  const { temporary, className, language = "JAVA" } = statement;
  if (temporary)
    throw new SqlError("A temporary function cannot be altered.", { hint: "Drop it and create it again." });
  const old = existing(statement, catalog);
  if (!old) return done(`There was no ${label(statement)}`);
  return done(
    `Altered ${label(statement)}`,
    catalog.functions.declared.exchange(old, { ...old, className, language, jars: [] }),
  );
}

export function dropFunction(statement: Drop, { catalog }: Execution): Outcome {
  const old = existing(statement, catalog);
  if (!old) return done(`There was no ${label(statement)}`);
  return done(`Dropped ${label(statement)}`, catalog.functions.declared.exchange(old, undefined));
}
