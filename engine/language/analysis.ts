import type { Fix } from "../sql/error";
import { shiftSpan } from "../sql/span";
import { locateStatements, type LocatedStatement } from "../sql/split";
import type { StatementContext } from "../statements/context";
import { checkStatement, type Checked, type World } from "./check";
import type { Diagnostic } from "./types";

export type AnalysedStatement = LocatedStatement & Checked;

type Cache = Map<World, Map<string, Checked>>;

/**
 * Checks statements in order, each in the world that those before it leave. A query leaves the same world object, so
 * editing one checks nothing else again.
 */
export class Analyser {
  private cache: Cache = new Map();
  private root: World | undefined;

  rootOf(context: StatementContext): World {
    if (this.root?.context !== context) this.root = { context, broken: new Set() };
    return this.root;
  }

  /** The statements of each cell. Afterwards the cache holds these and no others. */
  analyse(base: StatementContext, cells: readonly { readonly text: string }[]): AnalysedStatement[][] {
    const used: Cache = new Map();
    let world = this.rootOf(base);
    const analysed = cells.map((cell) =>
      locateStatements(cell.text).map((statement) => {
        const checked = this.check(statement.text, world);
        remember(used, world, statement.text, checked);
        world = checked.after;
        return { ...statement, ...checked };
      }),
    );
    this.cache = used;
    return analysed;
  }

  check(text: string, world: World): Checked {
    const checked = this.cache.get(world)?.get(text) ?? checkStatement(text, world);
    remember(this.cache, world, text, checked);
    return checked;
  }
}

function remember(cache: Cache, world: World, text: string, checked: Checked): void {
  cache.set(world, (cache.get(world) ?? new Map<string, Checked>()).set(text, checked));
}

function shiftFix({ title, edits }: Fix, by: number): Fix {
  return { title, edits: edits.map(({ span, text }) => ({ span: shiftSpan(span, by), text })) };
}

/** With offsets in the cell. */
export function diagnosticsOf(statements: readonly AnalysedStatement[]): Diagnostic[] {
  return statements.flatMap(({ diagnostics, span: { start } }) =>
    diagnostics.map(({ span, fix, ...rest }) => ({
      ...rest,
      span: shiftSpan(span, start),
      fix: fix && shiftFix(fix, start),
    })),
  );
}
