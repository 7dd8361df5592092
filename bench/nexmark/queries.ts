// The queries of the Nexmark benchmark. Flink cannot run q6, which needs an OVER window on an updating input.

export type TableName = "person" | "auction" | "bid" | "side_input";

export interface Query {
  readonly name: string;
  readonly title: string;
  readonly tables: readonly TableName[];
  readonly sql: string;
  /** Its result depends on the wall clock, so two runs cannot be compared. */
  readonly byWallClock?: boolean;
}

const TEN_SECONDS = "INTERVAL '10' SECOND";
const BIDS_IN_HOPS = `SELECT auction, window_start, window_end, COUNT(*) AS bids
  FROM TABLE(HOP(TABLE bid, DESCRIPTOR(ts), INTERVAL '2' SECOND, ${TEN_SECONDS}))
  GROUP BY auction, window_start, window_end`;
const AUCTION_COLUMNS = "a.item_name, a.description, a.initial_bid, a.reserve, a.expires, a.seller, a.category";
const DAY = "DATE_FORMAT(ts, 'yyyy-MM-dd')";
const PRICE_BANDS = { cheap: "price < 10000", fair: "price >= 10000 AND price < 1000000", dear: "price >= 1000000" };

/** A count of all bids, and one for each band of prices. */
function countsOf(argument: string, name: string): string {
  const banded = Object.entries(PRICE_BANDS).map(
    ([band, condition]) => `COUNT(${argument}) FILTER (WHERE ${condition}) AS ${band}_${name}`,
  );
  return [`COUNT(${argument}) AS ${name}`, ...banded].join(", ");
}

const BID_STATISTICS = [
  countsOf("*", "bids"),
  countsOf("DISTINCT bidder", "bidders"),
  countsOf("DISTINCT auction", "auctions"),
].join(", ");

function query(name: string, title: string, tables: readonly TableName[], sql: string): Query {
  return { name, title, tables, sql };
}

export const QUERIES: readonly Query[] = [
  query("q0", "pass through", ["bid"], "SELECT auction, bidder, price, ts, extra FROM bid"),
  query("q1", "currency conversion", ["bid"], "SELECT auction, bidder, 0.908 * price AS euros, ts, extra FROM bid"),
  query("q2", "selection", ["bid"], "SELECT auction, price FROM bid WHERE MOD(auction, 123) = 0"),
  query(
    "q3",
    "local item suggestion",
    ["auction", "person"],
    `SELECT p.name, p.city, p.state, a.id FROM auction a JOIN person p ON a.seller = p.id
     WHERE a.category = 10 AND p.state IN ('OR', 'ID', 'CA')`,
  ),
  query(
    "q4",
    "average price by category",
    ["auction", "bid"],
    `SELECT category, AVG(closing) AS average FROM (
       SELECT a.category, MAX(b.price) AS closing
       FROM auction a JOIN bid b ON a.id = b.auction AND b.ts BETWEEN a.ts AND a.expires
       GROUP BY a.id, a.category
     ) GROUP BY category`,
  ),
  query(
    "q5",
    "hot items",
    ["bid"],
    `SELECT each_item.auction, each_item.bids FROM (${BIDS_IN_HOPS}) each_item
     JOIN (SELECT window_start, window_end, MAX(bids) AS most FROM (${BIDS_IN_HOPS}) GROUP BY window_start, window_end) hottest
     ON each_item.window_start = hottest.window_start AND each_item.window_end = hottest.window_end
       AND each_item.bids >= hottest.most`,
  ),
  query(
    "q7",
    "highest bid",
    ["bid"],
    `SELECT b.auction, b.price, b.bidder, b.ts, b.extra FROM bid b
     JOIN (SELECT MAX(price) AS highest, window_end AS closed
           FROM TABLE(TUMBLE(TABLE bid, DESCRIPTOR(ts), ${TEN_SECONDS})) GROUP BY window_start, window_end) w
     ON b.price = w.highest AND b.ts BETWEEN w.closed - ${TEN_SECONDS} AND w.closed`,
  ),
  query(
    "q8",
    "new users",
    ["auction", "person"],
    `SELECT p.id, p.name, p.window_start AS joined
     FROM (SELECT id, name, window_start, window_end FROM TABLE(TUMBLE(TABLE person, DESCRIPTOR(ts), ${TEN_SECONDS}))
           GROUP BY id, name, window_start, window_end) p
     JOIN (SELECT seller, window_start, window_end FROM TABLE(TUMBLE(TABLE auction, DESCRIPTOR(ts), ${TEN_SECONDS}))
           GROUP BY seller, window_start, window_end) a
     ON p.id = a.seller AND p.window_start = a.window_start AND p.window_end = a.window_end`,
  ),
  query(
    "q9",
    "winning bids",
    ["auction", "bid"],
    `SELECT id, item_name, description, initial_bid, reserve, opened, expires, seller, category, extra,
       auction, bidder, price, bid_time, bid_extra
     FROM (
       SELECT a.id, ${AUCTION_COLUMNS}, a.ts AS opened, a.extra,
         b.auction, b.bidder, b.price, b.ts AS bid_time, b.extra AS bid_extra,
         ROW_NUMBER() OVER (PARTITION BY a.id ORDER BY b.price DESC, b.ts) AS place
       FROM auction a JOIN bid b ON a.id = b.auction AND b.ts BETWEEN a.ts AND a.expires
     ) WHERE place <= 1`,
  ),
  query(
    "q10",
    "log by day and minute",
    ["bid"],
    `SELECT auction, bidder, price, ts, extra, ${DAY} AS bid_day, DATE_FORMAT(ts, 'HH:mm') AS bid_minute FROM bid`,
  ),
  query(
    "q11",
    "user sessions",
    ["bid"],
    `SELECT bidder, COUNT(*) AS bids, SESSION_START(ts, ${TEN_SECONDS}) AS began, SESSION_END(ts, ${TEN_SECONDS}) AS ended
     FROM bid GROUP BY bidder, SESSION(ts, ${TEN_SECONDS})`,
  ),
  {
    ...query(
      "q12",
      "processing-time windows",
      ["bid"],
      `WITH arriving AS (SELECT *, PROCTIME() AS arrived FROM bid)
       SELECT bidder, COUNT(*) AS bids, window_start, window_end
       FROM TABLE(TUMBLE(TABLE arriving, DESCRIPTOR(arrived), ${TEN_SECONDS})) GROUP BY bidder, window_start, window_end`,
    ),
    byWallClock: true,
  },
  // Flink 2 cannot look rows up in a file, so this is a regular join.
  query(
    "q13",
    "side input",
    ["bid", "side_input"],
    `SELECT b.auction, b.bidder, b.price, CAST(b.ts AS TIMESTAMP(3)) AS ts, s.label
     FROM bid b JOIN side_input s ON MOD(b.auction, 10000) = s.id`,
  ),
  // The benchmark counts the letter with a Java function.
  query(
    "q14",
    "calculation",
    ["bid"],
    `SELECT auction, bidder, 0.908 * price AS euros,
       CASE WHEN HOUR(ts) BETWEEN 8 AND 18 THEN 'dayTime' WHEN HOUR(ts) <= 6 OR HOUR(ts) >= 20 THEN 'nightTime'
         ELSE 'otherTime' END AS time_of_day,
       ts, extra, CHAR_LENGTH(extra) - CHAR_LENGTH(REPLACE(extra, 'c', '')) AS letters
     FROM bid WHERE 0.908 * price > 1000000 AND 0.908 * price < 50000000`,
  ),
  query("q15", "bidding statistics", ["bid"], `SELECT ${DAY} AS bid_day, ${BID_STATISTICS} FROM bid GROUP BY ${DAY}`),
  query(
    "q16",
    "channel statistics",
    ["bid"],
    `SELECT channel, ${DAY} AS bid_day, MAX(DATE_FORMAT(ts, 'HH:mm')) AS last_minute, ${BID_STATISTICS}
     FROM bid GROUP BY channel, ${DAY}`,
  ),
  query(
    "q17",
    "auction statistics",
    ["bid"],
    `SELECT auction, ${DAY} AS bid_day, ${countsOf("*", "bids")},
       MIN(price) AS lowest, MAX(price) AS highest, AVG(price) AS average, SUM(price) AS total
     FROM bid GROUP BY auction, ${DAY}`,
  ),
  query(
    "q18",
    "last bid",
    ["bid"],
    `SELECT auction, bidder, price, channel, url, ts, extra
     FROM (SELECT *, ROW_NUMBER() OVER (PARTITION BY bidder, auction ORDER BY ts DESC) AS place FROM bid) WHERE place <= 1`,
  ),
  query(
    "q19",
    "top ten bids",
    ["bid"],
    `SELECT * FROM (SELECT *, ROW_NUMBER() OVER (PARTITION BY auction ORDER BY price DESC) AS place FROM bid)
     WHERE place <= 10`,
  ),
  query(
    "q20",
    "bids with their auction",
    ["auction", "bid"],
    `SELECT b.auction, b.bidder, b.price, b.channel, b.url, b.ts, b.extra,
       ${AUCTION_COLUMNS}, CAST(a.ts AS TIMESTAMP(3)) AS opened, a.extra AS auction_extra
     FROM bid b JOIN auction a ON b.auction = a.id WHERE a.category = 10`,
  ),
  query(
    "q21",
    "channel id",
    ["bid"],
    `SELECT auction, bidder, price, channel,
       CASE WHEN LOWER(channel) = 'apple' THEN '0' WHEN LOWER(channel) = 'google' THEN '1'
         WHEN LOWER(channel) = 'facebook' THEN '2' WHEN LOWER(channel) = 'baidu' THEN '3'
         ELSE REGEXP_EXTRACT(url, '(&|^)channel_id=([^&]*)', 2) END AS channel_id
     FROM bid
     WHERE REGEXP_EXTRACT(url, '(&|^)channel_id=([^&]*)', 2) IS NOT NULL
       OR LOWER(channel) IN ('apple', 'google', 'facebook', 'baidu')`,
  ),
  query(
    "q22",
    "URL directories",
    ["bid"],
    `SELECT auction, bidder, price, channel,
       SPLIT_INDEX(url, '/', 3) AS dir1, SPLIT_INDEX(url, '/', 4) AS dir2, SPLIT_INDEX(url, '/', 5) AS dir3 FROM bid`,
  ),
];

/** Reads the event tables of a query, and keeps only the row time. */
export function bareScan({ tables }: Query): Query {
  const scanned = tables.filter((table) => table !== "side_input");
  const sql = scanned.map((table) => `SELECT ts FROM ${table}`).join(" UNION ALL ");
  return query(`scan of ${scanned.join(" and ")}`, "", scanned, sql);
}

export function queryNamed(name: string): Query {
  const found = QUERIES.find((candidate) => candidate.name === name);
  if (!found) throw new Error(`There is no query ${name}. They are q0 to q22, without q6.`);
  return found;
}
