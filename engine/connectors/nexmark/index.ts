import type { Connector, OptionSpec } from "../connector";
import { generatedReader, generatedTraits } from "../generator/source";
import { eventColumn } from "./columns";
import { nexmarkSettings } from "./settings";

const OPTIONS: readonly OptionSpec[] = [
  { key: "events.num", type: "integer", default: "0", summary: "How many events there are; 0 for no end." },
  { key: "first-event.rate", type: "integer", default: "10000", summary: "Events a second at the start of a period." },
  { key: "next-event.rate", type: "integer", default: "10000", summary: "Events a second in the middle of a period." },
  { key: "rate.shape", type: ["SQUARE", "SINE"], default: "SQUARE", summary: "How the rate moves between the two." },
  { key: "rate.period", type: "duration", default: "600 s", summary: "How long the rate takes to come round." },
  { key: "person.proportion", type: "integer", default: "1", summary: "The people in each round of events." },
  { key: "auction.proportion", type: "integer", default: "3", summary: "The auctions in each round of events." },
  { key: "bid.proportion", type: "integer", default: "46", summary: "The bids in each round of events." },
  { key: "person.avg-size", type: "size", default: "200b", summary: "The size to which `extra` pads a person." },
  { key: "auction.avg-size", type: "size", default: "500b", summary: "The size to which `extra` pads an auction." },
  { key: "bid.avg-size", type: "size", default: "100b", summary: "The size to which `extra` pads a bid." },
  {
    key: "bid.hot-ratio.auctions",
    type: "integer",
    default: "2",
    summary: "All but one in this many bids are for a hot auction.",
  },
  {
    key: "bid.hot-ratio.bidders",
    type: "integer",
    default: "4",
    summary: "All but one in this many bids are by a hot bidder.",
  },
  {
    key: "auction.hot-ratio.sellers",
    type: "integer",
    default: "4",
    summary: "All but one in this many auctions have a hot seller.",
  },
  {
    key: "stop-at",
    type: "integer",
    default: "-1",
    summary: "The number of the event before which to stop; -1 for none.",
  },
  {
    key: "keep-alive",
    type: "boolean",
    default: "false",
    summary: "Whether the source stays open after its last event.",
  },
  { key: "rate.limited", type: "boolean", summary: "Has no effect: the clock sets the pace." },
  { key: "max-emit-speed", type: "boolean", summary: "Has no effect: the clock sets the pace." },
];

export const nexmark: Connector = {
  name: "nexmark",
  summary: "The people, auctions and bids of the Nexmark benchmark.",
  options: OPTIONS,
  source({ fields, options }) {
    const settings = nexmarkSettings(options);
    const staysOpen = options.boolean("keep-alive");
    for (const field of fields) eventColumn(field, settings);
    return {
      traits: generatedTraits(settings.schedule.rows < Infinity && !staysOpen),
      async open(request, context) {
        const reader = generatedReader(request, context, settings.schedule, (column) => eventColumn(column, settings));
        return staysOpen ? { ...reader, finished: () => false } : reader;
      },
    };
  },
};
