import { PGlite } from "@electric-sql/pglite";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { Dice, seeds } from "./dice";
import { QueryMaker } from "./queries";
import { fold, foldByKey, lines, miniBatch, start } from "./run";
import { randomTables } from "./tables";

let postgres: PGlite;

beforeAll(async () => {
  postgres = await PGlite.create();
});

afterAll(() => postgres.close());

async function problem(seed: number, make: (maker: QueryMaker) => string) {
  const tables = randomTables(new Dice(-seed), { late: false });
  await postgres.exec(tables.postgres);
  const answer = await postgres.query<unknown[]>(make(new QueryMaker(new Dice(seed), "postgres")), [], {
    rowMode: "array",
  });
  return { tables, sql: make(new QueryMaker(new Dice(seed), "flink")), expected: lines(answer.rows) };
}

describe("the folded changelog equals what Postgres computes", () => {
  it.for(seeds(150))("for query %i", async (seed, { onTestFailed }) => {
    const { tables, sql, expected } = await problem(seed, (maker) => maker.relation(1 + (seed % 3)));
    onTestFailed(() => console.error(sql));
    const settings = seed % 4 === 0 ? miniBatch(2 + (seed % 7)) : {};
    expect(fold((await start(tables, [sql], settings)).finish())).toEqual(expected);
  });

  it.for(seeds(60))("for insert %i into a table with a primary key", async (seed, { onTestFailed }) => {
    const { tables, sql, expected } = await problem(seed, (maker) =>
      seed % 5 === 0 ? maker.rankedRelation(1) : maker.keyedRelation(1 + (seed % 2)),
    );
    onTestFailed(() => console.error(sql));
    const sink = "CREATE TABLE sink (k BIGINT PRIMARY KEY NOT ENFORCED, g INT, v INT) WITH ('connector' = 'blackhole')";
    const run = await start(tables, [sink, `INSERT INTO sink ${sql}`]);
    expect(foldByKey(run.finish())).toEqual(expected);
  });

  it.for(seeds(60))("for batch query %i", async (seed, { onTestFailed }) => {
    const { tables, sql, expected } = await problem(seed, (maker) => maker.inBatchMode().relation(1 + (seed % 3)));
    onTestFailed(() => console.error(sql));
    const changes = (await start(tables, [sql], { "execution.runtime-mode": "batch" })).finish();
    expect(lines(changes.map(({ row }) => row))).toEqual(expected);
  });
});
