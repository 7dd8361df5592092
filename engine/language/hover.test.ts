import { expect, test } from "vitest";
import { cursorIn, freshService } from "./test-support";

const service = freshService();

test.each([
  ["SELECT it▮em FROM bids", "item STRING", /What is sold/],
  ["SELECT b.t▮s FROM bids b", "ts TIMESTAMP(3)", /Event time, with the watermark/],
  ["SELECT ▮n FROM (SELECT COUNT(*) AS n FROM bids)", "n BIGINT NOT NULL", undefined],
  ["SELECT * FROM archive.so▮ld", "sold (\n  day_sold DATE\n)", /table/],
  ["SELECT upp▮er(item) FROM bids", "UPPER(text: string)", /gives/],
  ["SET 'table.exec.st▮ate.ttl' = '1 h'", "'table.exec.state.ttl'", /The default is '0'/],
  ["CREATE TABLE t (a INT) WITH ('connector' = 'data▮gen')", "'datagen'", /./],
])("%s", async (marked, code, text) => {
  expect(await service.hover(...cursorIn(marked))).toMatchObject({ code, text: text && expect.stringMatching(text) });
});

test("a faker expression shows sample values", async () => {
  const marked =
    "CREATE TABLE t (a INT) WITH ('connector' = 'faker', 'fields.a.expression' = '#{number.num▮berBetween ''10'',''20''}')";
  expect((await service.hover(...cursorIn(marked)))?.code).toMatch(/^(1\d\n){4}1\d$/);
});

test.each(["SEL▮ECT 1", "SELECT noth▮ing FROM bids", "SELECT 1 -- pri▮ce"])(
  "%s has nothing to show",
  async (marked) => {
    expect(await service.hover(...cursorIn(marked))).toBeUndefined();
  },
);
