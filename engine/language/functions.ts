import type { FunctionDeclaration } from "../functions/declaration";
import { builtInFunctions, findBuiltIn } from "../functions/registry";
import { usages } from "../functions/signature";
import type { StatementContext } from "../statements/context";

/** What an editor shows of a function. */
export interface FunctionHelp {
  readonly name: string;
  readonly usages: readonly string[];
  readonly summary: string;
  readonly example?: string;
  readonly withoutParentheses?: boolean;
}

function syntaxHelp(name: string, parameters: readonly string[], summary: string): FunctionHelp {
  return { name, usages: parameters.map((list) => `${name}(${list})`), summary };
}

const WINDOW_COLUMNS = "It adds the columns window_start, window_end and window_time.";
const WINDOWED = "TABLE input, DESCRIPTOR(time)";

/** The planner reads these itself, so they have no declaration. */
const PLANNER_FUNCTIONS: readonly FunctionHelp[] = [
  syntaxHelp(
    "TUMBLE",
    [`${WINDOWED}, size, offset?`],
    `Puts each row in one window of a fixed size. ${WINDOW_COLUMNS}`,
  ),
  syntaxHelp(
    "HOP",
    [`${WINDOWED}, slide, size, offset?`],
    `Puts each row in every window that holds it; one starts at each slide. ${WINDOW_COLUMNS}`,
  ),
  syntaxHelp(
    "CUMULATE",
    [`${WINDOWED}, step, size, offset?`],
    `Windows that share a start and grow by a step, up to the size. ${WINDOW_COLUMNS}`,
  ),
  syntaxHelp(
    "SESSION",
    ["TABLE input PARTITION BY key, DESCRIPTOR(time), gap"],
    `A window lasts until no row comes for the gap. ${WINDOW_COLUMNS}`,
  ),
  syntaxHelp("UNNEST", ["collection"], "A row for each element of an array or multiset, or each entry of a map."),
  syntaxHelp("GROUPING", ["...keys"], "Under GROUPING SETS, a bit for each key: 1 where the row is not grouped by it."),
];

function helpOf(fn: FunctionDeclaration): FunctionHelp {
  const [sql, result] = fn.example;
  return {
    name: fn.name,
    usages: usages(fn),
    summary: fn.summary,
    example: sql === "" ? undefined : `${sql} gives ${result}`,
    withoutParentheses: fn.kind === "scalar" && fn.withoutParentheses,
  };
}

function userFunctions({ catalog }: StatementContext): FunctionHelp[] {
  return catalog.functionNames().map((name) => {
    const definition = catalog.functions.definition([name], false, catalog.current);
    const body = definition ? catalog.functions.implementationOf(definition) : catalog.findFunction([name], false);
    if (body) return { ...helpOf(body), name: definition ? name : body.name };
    return {
      name,
      usages: [`${name}(…)`],
      summary: `Declared as ${definition?.className}, with no JavaScript stand-in.`,
    };
  });
}

/** Operators are declared as functions too, but cannot be called by name. */
function isCallable({ name, usages, withoutParentheses }: FunctionHelp): boolean {
  return withoutParentheses === true || (/^[A-Z]/.test(name) && usages.some((usage) => usage.startsWith(`${name}(`)));
}

export function allFunctions(context: StatementContext): FunctionHelp[] {
  return [...userFunctions(context), ...builtInFunctions().map(helpOf).filter(isCallable), ...PLANNER_FUNCTIONS];
}

export function findFunctionHelp(name: string, context: StatementContext): FunctionHelp | undefined {
  const isNamed = (help: FunctionHelp): boolean => help.name.toUpperCase() === name.toUpperCase();
  const builtIn = findBuiltIn(name);
  const help = builtIn && helpOf(builtIn);
  return userFunctions(context).find(isNamed) ?? (help && isCallable(help) ? help : PLANNER_FUNCTIONS.find(isNamed));
}
