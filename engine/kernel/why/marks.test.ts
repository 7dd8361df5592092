import { expect, test } from "vitest";
import { ran, windowed } from "../frames/test-support";

const HOP = windowed("HOP(TABLE t, DESCRIPTOR(ts), INTERVAL '5' SECOND, INTERVAL '15' SECOND)");
const PATTERN = "SELECT * FROM t MATCH_RECOGNIZE (ORDER BY ts MEASURES A.k AS k PATTERN (A) DEFINE A AS k = 'b')";

test("a row that is in time for only some of its windows says how many it missed", async () => {
  const { why } = await ran(HOP, "a5 a16 a6");
  expect((await why({ kind: "mark", id: 0 })).sentences.join()).not.toContain("too late");
  expect((await why({ kind: "mark", id: 2 })).sentences.at(-1)).toBe("It came too late for 2 earlier windows.");
});

test("a row from which nothing was made says whether it still waits", async () => {
  const { kernel, why } = await ran(PATTERN, "a1 a2 a3", { delay: "5" });
  expect((await why({ kind: "mark", id: 0 })).sentences.at(-1)).toBe("It is part of no match so far.");
  await kernel.seek({ step: 2 });
  expect((await why({ kind: "mark", id: 0 })).sentences.at(-1)).toBe(
    "It is held until the watermark reaches its time.",
  );
});

test("a session that a late row opens has none of the rows of the closed one that it overlaps", async () => {
  const { timeline, why } = await ran(
    windowed("SESSION(TABLE t, DESCRIPTOR(ts), INTERVAL '10' SECOND)"),
    "a0 a5 a16 a8 a40",
  );
  const { bands } = await timeline();
  const explained = await Promise.all(bands.map(({ id }) => why({ kind: "band", id })));
  expect(explained.map(({ marks }) => marks.length)).toEqual(bands.map(({ rows }) => rows));
});
