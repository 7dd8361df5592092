// The model of the Nexmark benchmark: who bids on what, and for how much.
import { mixInteger } from "../../types/random";
import { DIGITS, Draw, type Generator, LETTERS, randomText } from "../generator/draw";
import type { NexmarkSettings } from "./settings";

export interface EventField {
  readonly type: "BIGINT" | "STRING" | "TIMESTAMP";
  readonly generate: Generator;
}

export type EventFields = Readonly<Record<string, EventField>>;

const FIRST_ID = 1000;
const FIRST_CATEGORY = 10;
const CATEGORIES = 5;
/** One in this many people or auctions is hot for a while. */
const HOT_BATCH = 100;
const ACTIVE_PEOPLE = 1000;
const OPEN_AUCTIONS = 100;
/** How many people or auctions that are yet to come an event may refer to. */
const LEAD = 10;
const CHANNELS = 10_000;

const FIRST_NAMES = ["Peter", "Paul", "Luke", "John", "Saul", "Vicky", "Kate", "Julie", "Sarah", "Deiter", "Walter"];
const LAST_NAMES = ["Shultz", "Abrams", "Spencer", "White", "Bartels", "Walton", "Smith", "Jones", "Noris"];
const STATES = ["AZ", "CA", "ID", "OR", "WA", "WY"];
const CITIES = "Phoenix,Los Angeles,San Francisco,Boise,Portland,Bend,Redmond,Seattle,Kent,Cheyenne".split(",");
const HOT_CHANNELS = ["Google", "Facebook", "Baidu", "Apple"];

const number = (generate: Generator): EventField => ({ type: "BIGINT", generate });
const text = (generate: Generator): EventField => ({ type: "STRING", generate });
const EVENT_TIME: EventField = { type: "TIMESTAMP", generate: (draw) => draw.time };

const POOL_LENGTH = 1 << 14;
let pool = "";

/** Filler is cut from one long random string, which is far quicker than drawing each letter. */
function filler(draw: Draw, length: number): string {
  pool ||= randomText(new Draw(), 2 * POOL_LENGTH, LETTERS);
  const start = draw.below(POOL_LENGTH);
  return length <= POOL_LENGTH ? pool.slice(start, start + length) : randomText(draw, length, LETTERS);
}

function word(draw: Draw, longest: number): string {
  return filler(draw, 3 + draw.below(longest - 3));
}

/** Pads an event from about `used` bytes to about `size`. */
function extra(size: number, used: number): EventField {
  const room = Math.max(size - used, 0);
  const spread = Math.round(room / 5);
  return text((draw) => filler(draw, room - spread + draw.below(2 * spread)));
}

function price(share: number): number {
  return Math.round(10 ** (share * 6) * 100);
}

function lastPerson({ people, round }: NexmarkSettings, event: number): number {
  return Math.floor(event / round) * people + Math.min(event % round, people - 1);
}

/** Only for an event that is an auction or a bid. */
function lastAuction({ people, auctions, round }: NexmarkSettings, event: number): number {
  return Math.floor(event / round) * auctions + Math.min((event % round) - people, auctions - 1);
}

/** The hot one of the latest batch or, one time in `ratio`, any of the `recent` ones. */
function reference(draw: Draw, last: number, ratio: number, hotPlace: number, recent: number): number {
  if (draw.below(ratio) > 0) return FIRST_ID + last - (last % HOT_BATCH) + hotPlace;
  const count = Math.min(last + 1, recent);
  return FIRST_ID + last + 1 - count + draw.below(count + LEAD);
}

export function personFields(settings: NexmarkSettings): EventFields {
  return {
    id: number((draw) => FIRST_ID + lastPerson(settings, draw.row)),
    name: text((draw) => `${draw.pick(FIRST_NAMES)} ${draw.pick(LAST_NAMES)}`),
    emailAddress: text((draw) => `${word(draw, 7)}@${word(draw, 5)}.com`),
    creditCard: text((draw) => randomText(draw, 16, DIGITS).replace(/(....)(?=.)/g, "$1 ")),
    city: text((draw) => draw.pick(CITIES)),
    state: text((draw) => draw.pick(STATES)),
    dateTime: EVENT_TIME,
    extra: extra(settings.sizes.person, 60),
  };
}

export function auctionFields(settings: NexmarkSettings): EventFields {
  const { schedule, round, auctions, hotSellers } = settings;
  const initialBid = (draw: Draw): number => price(draw.shared());
  function expires(draw: Draw): number {
    // On average an auction lasts until OPEN_AUCTIONS more have opened.
    const horizon =
      schedule.offset(draw.row + Math.floor((OPEN_AUCTIONS * round) / auctions)) - schedule.offset(draw.row);
    return draw.time + 1 + draw.below(2 * horizon);
  }
  return {
    id: number((draw) => FIRST_ID + lastAuction(settings, draw.row)),
    itemName: text((draw) => word(draw, 20)),
    description: text((draw) => word(draw, 100)),
    initialBid: number(initialBid),
    reserve: number((draw) => initialBid(draw) + price(draw.random())),
    dateTime: EVENT_TIME,
    expires: { type: "TIMESTAMP", generate: expires },
    seller: number((draw) => reference(draw, lastPerson(settings, draw.row), hotSellers, 0, ACTIVE_PEOPLE)),
    category: number((draw) => FIRST_CATEGORY + draw.below(CATEGORIES)),
    extra: extra(settings.sizes.auction, 110),
  };
}

/** Half of all bids come by a hot channel. Those are numbered after the others. */
function channelOf(draw: Draw): number {
  const share = 2 * draw.shared();
  return Math.floor(share < 1 ? share * CHANNELS : CHANNELS + (share - 1) * HOT_CHANNELS.length);
}

function channelUrl(channel: number): string {
  const draw = new Draw().start(0, channel, 0);
  const url = `https://www.nexmark.com/${word(draw, 5)}/${word(draw, 5)}/${word(draw, 5)}/item.htm?query=1`;
  return channel < CHANNELS && draw.below(10) > 0 ? `${url}&channel_id=${mixInteger(0, channel) >>> 1}` : url;
}

export function bidFields(settings: NexmarkSettings): EventFields {
  const { hotAuctions, hotBidders } = settings;
  const urls = new Array<string | undefined>(CHANNELS + HOT_CHANNELS.length);
  return {
    auction: number((draw) => reference(draw, lastAuction(settings, draw.row), hotAuctions, 0, OPEN_AUCTIONS + 1)),
    bidder: number((draw) => reference(draw, lastPerson(settings, draw.row), hotBidders, 1, ACTIVE_PEOPLE)),
    price: number((draw) => price(draw.random())),
    channel: text((draw) => {
      const channel = channelOf(draw);
      return channel < CHANNELS ? `channel-${channel}` : HOT_CHANNELS[channel - CHANNELS];
    }),
    url: text((draw) => {
      const channel = channelOf(draw);
      return (urls[channel] ??= channelUrl(channel));
    }),
    dateTime: EVENT_TIME,
    extra: extra(settings.sizes.bid, 32),
  };
}
