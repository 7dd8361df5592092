import type { FunctionDeclaration } from "../functions/declaration";
import { SqlError } from "../sql/error";
import { nameText } from "../sql/quote";
import type { Span } from "../sql/span";
import { ObjectStore } from "./object-store";
import type { FunctionDefinition, Namespace } from "./objects";
import type { ObjectPath } from "./table";

/** System functions are stored under a database that no name can reach. */
export function systemPath(name: string): ObjectPath {
  return { catalog: "", database: "", name: name.toLowerCase() };
}

const LANGUAGE_NAMES = { JAVA: "Java", SCALA: "Scala", PYTHON: "Python" };

/**
 * User functions. The host registers JavaScript functions, which can be called at once. CREATE FUNCTION declares a
 * name, as a cluster needs it; a call of that name runs the registered function of the same name or class name.
 */
export class FunctionCatalog {
  constructor(
    readonly declared = new ObjectStore<FunctionDefinition>(),
    private readonly implementations = new Map<string, FunctionDeclaration>(),
  ) {}

  register(declaration: FunctionDeclaration): void {
    this.implementations.set(declaration.name.toLowerCase(), declaration);
  }

  unregister(name: string): void {
    this.implementations.delete(name.toLowerCase());
  }

  registered(): FunctionDeclaration[] {
    return [...this.implementations.values()];
  }

  /** The user functions that a short name reaches from a database. */
  names(from: Namespace): string[] {
    const declared = [...this.declared.all(systemPath("")), ...this.declared.all(from)].map(({ path }) => path.name);
    return [...new Set([...declared, ...this.implementations.keys()])];
  }

  /** In Flink's order: system functions, then built-ins, then the functions of the database. */
  definition(parts: readonly string[], builtIn: boolean, from: Namespace): FunctionDefinition | undefined {
    const [name, database = from.database, catalog = from.catalog] = parts.toReversed();
    const system = parts.length === 1 ? this.declared.find(systemPath(name)) : undefined;
    if (system || parts.length > 3 || (parts.length === 1 && builtIn)) return system;
    return this.declared.find({ catalog, database, name: name.toLowerCase() });
  }

  resolve(parts: readonly string[], builtIn: boolean, from: Namespace, span?: Span): FunctionDeclaration | undefined {
    const definition = this.definition(parts, builtIn, from);
    if (!definition) return parts.length === 1 ? this.implementations.get(parts[0].toLowerCase()) : undefined;
    const implementation = this.implementationOf(definition);
    if (implementation) return implementation;
    throw missingImplementation(definition, parts[parts.length - 1]).at(span);
  }

  implementationOf({ path, className }: FunctionDefinition): FunctionDeclaration | undefined {
    const simpleClassName = className.slice(className.lastIndexOf(".") + 1).toLowerCase();
    return this.implementations.get(path.name) ?? this.implementations.get(simpleClassName);
  }

  copy(): FunctionCatalog {
    return new FunctionCatalog(this.declared.copy(), new Map(this.implementations));
  }
}

function missingImplementation({ language, className }: FunctionDefinition, name: string): SqlError {
  const message =
    language === "JAVASCRIPT"
      ? `No JavaScript function ${className} is loaded for ${nameText(name)}.`
      : `${nameText(name)} is a ${LANGUAGE_NAMES[language]} function (${className}), which only a Flink cluster can run.`;
  return new SqlError(message, {
    hint: `Write a JavaScript function named ${name}, in a function cell or through the library. It stands in here, and the declaration still goes to a cluster as it is:\nexport const ${name} = { args: { text: "STRING" }, returns: "STRING", evaluate: (text) => text };`,
  });
}
