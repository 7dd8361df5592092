import fc from "fast-check";
import { expect, test } from "vitest";
import { SqlError } from "../sql/error";
import { forkContext, type StatementContext } from "./context";
import { prepareStatement } from "./execute";
import { emptyContext, recordedScripts } from "./test-support";

/** WEIR_MUTATIONS=100000 searches for longer, from a new seed. */
const LONG_RUN = Number(process.env.WEIR_MUTATIONS) || undefined;

const STRANGERS =
  `NULL * ( ) , . 0 -1 1e400 99999999999999999999 '' '%' x'00' TRUE \`a\` ' \` " /* ? 😀 constructor __proto__
  DISTINCT NOT AS OVER ARRAY[] ROW(1,'a') PROCTIME() COUNT(*) (SELECT(1)) DESCRIPTOR(ts) DEFAULT`.split(/\s+/);

type Mutation = (pieces: string[], at: number, other: number) => void;

const MUTATIONS: readonly Mutation[] = [
  (pieces, at) => pieces.splice(at, 1),
  (pieces, at) => pieces.splice(at),
  (pieces, at, other) => pieces.splice(at, 1, pieces[other % pieces.length]),
  (pieces, at, other) => pieces.splice(at, 0, pieces[other % pieces.length]),
  (pieces, at, other) => pieces.splice(at, 1, STRANGERS[other % STRANGERS.length]),
  (pieces, at, other) => pieces.splice(at, 1 + (other % 6)),
  // A piece of the same kind keeps the syntax right more often, and so reaches the binder and the planner.
  ...Array<Mutation>(6).fill((pieces, at, other) => {
    const kind = (piece: string): string =>
      piece
        .replace(/^[a-z].*/, "a")
        .replace(/^[A-Z].*/, "A")
        .replace(/^['\d][^]*/, "a");
    const alike = [...pieces, ...STRANGERS.filter(() => other % 3 === 0)].filter(
      (piece) => kind(piece) === kind(pieces[at]) || other % 9 === 0,
    );
    pieces[at] = alike[other % alike.length];
  }),
];

function refusalOf(sql: string, context: StatementContext): SqlError | undefined {
  try {
    prepareStatement(sql, context);
    return undefined;
  } catch (error) {
    if (error instanceof SqlError) return error;
    throw new Error(`Not a SqlError, from: ${sql}`, { cause: error });
  }
}

test("mutated SQL gives a result, or a SqlError that points into the text", () => {
  const scripts = recordedScripts().filter((script) => script.length > 0);
  const mutation = fc.tuple(fc.constantFrom(...MUTATIONS), fc.nat(), fc.nat());
  const property = fc.property(
    fc.nat(),
    fc.nat(),
    fc.array(fc.array(mutation, { minLength: 1, maxLength: 2 }), { minLength: 10, maxLength: 10 }),
    (which, where, variants) => {
      const script = scripts[which % scripts.length];
      const position = script.length - 1 - (where % Math.min(script.length, 20));
      const context = emptyContext();
      for (const sql of script.slice(0, position)) if (!/^SELECT/.test(sql)) refusalOf(sql, context);
      for (const mutations of variants) {
        const pieces =
          script[position].match(/<[>=]|>=|=>|\|\||\/\*\+|\*\/|x'\w*'|(?:'[^']*')+|`[^`]*`|--.*\n|[\w.]+|\S/g) ?? [];
        for (const [mutate, at, other] of mutations) if (pieces.length > 0) mutate(pieces, at % pieces.length, other);
        const sql = pieces.join(" ");
        const error = refusalOf(sql, forkContext(context));
        const spans = [error?.span, ...(error?.fix?.edits ?? []).map(({ span }) => span)];
        for (const span of spans)
          if (span) expect(span.start >= 0 && span.start <= span.end && span.end <= sql.length, sql).toBe(true);
      }
    },
  );
  fc.assert(property, {
    unbiased: true,
    numRuns: (LONG_RUN ?? 3000) / 10,
    seed: LONG_RUN ? undefined : 1,
    endOnFailure: true,
  });
});
