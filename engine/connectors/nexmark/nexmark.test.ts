import { expect, test } from "vitest";
import { generated, START } from "../generator/test-support";

const COLUMNS = `event_type INT,
  person ROW<id BIGINT, name STRING, emailAddress STRING, creditCard STRING, city STRING, state STRING, \`dateTime\` TIMESTAMP(3), extra STRING>,
  auction ROW<id BIGINT, itemName STRING, description STRING, initialBid BIGINT, reserve BIGINT, \`dateTime\` TIMESTAMP(3),
    expires TIMESTAMP(3), seller BIGINT, category BIGINT, extra STRING>,
  bid ROW<auction BIGINT, bidder BIGINT, price BIGINT, channel STRING, url STRING, \`dateTime\` TIMESTAMP(3), extra STRING>`;

test("people, auctions and bids come in proportion, and refer to one another", async () => {
  const events = await generated(COLUMNS, { connector: "nexmark", "events.num": 2000 });
  const [people, auctions, bids] = ["person", "auction", "bid"].map((kind, type) =>
    events.filter(({ event_type }) => event_type === type).map((event) => event[kind]),
  );
  expect([people.length, auctions.length, bids.length]).toEqual([40, 120, 1840]);
  expect(auctions.map(({ id }) => id)).toEqual(auctions.map((_, i) => 1000 + i));
  expect(auctions.every((a) => a.reserve > a.initialBid && a.expires > a.dateTime && a.seller < 1050)).toBe(true);
  expect(bids.every(({ auction, bidder }) => auction >= 1000 && auction < 1130 && bidder < 1050)).toBe(true);
  expect(bids.filter(({ auction }) => auction % 100 === 0).length / bids.length).toBeCloseTo(0.5, 1);
  expect(new Set(bids.filter(({ channel }) => channel === "Apple").map(({ url }) => url)).size).toBe(1);
});

test("the rate goes between the first and the next", async () => {
  const options = {
    connector: "nexmark",
    "events.num": 7,
    "first-event.rate": 1,
    "next-event.rate": 4,
    "rate.period": "2 s",
  };
  const rows = await generated("event_type INT", options, "SELECT CURRENT_ROW_TIMESTAMP() AS ts FROM t");
  expect(rows.map(({ ts }) => Date.parse(ts) - START)).toEqual([0, 1000, 1250, 1500, 1750, 2000, 3000]);
});

test("a field that the benchmark lacks is refused", async () => {
  await expect(generated("bid ROW<cost BIGINT>", { connector: "nexmark" })).rejects.toThrow(/bid has no field cost/);
});
