import { SqlError } from "../../sql/error";
import type { RowField } from "../../types/logical-type";
import { isInteger, isString, isTimestamp } from "../../types/predicates";
import { shapeText } from "../../types/text";
import { type Generator, rowGenerator } from "../generator/draw";
import { auctionFields, bidFields, type EventField, personFields } from "./events";
import type { NexmarkSettings } from "./settings";

/** In the order of `event_type`. */
const EVENTS = [
  { name: "person", fieldsOf: personFields },
  { name: "auction", fieldsOf: auctionFields },
  { name: "bid", fieldsOf: bidFields },
];

const FITS = {
  BIGINT: ({ type }: RowField) => type.kind === "BIGINT",
  STRING: ({ type }: RowField) => isString(type),
  TIMESTAMP: ({ type }: RowField) => isTimestamp(type) && type.precision >= 3,
};

function eventType({ people, auctions, round }: NexmarkSettings, event: number): number {
  const place = event % round;
  return place < people ? 0 : place < people + auctions ? 1 : 2;
}

/** The values of one column. A table may declare any of the columns, and any of their fields. */
export function eventColumn({ name, type }: RowField, settings: NexmarkSettings): Generator {
  if (name === "event_type" && isInteger(type)) return (draw) => eventType(settings, draw.row);
  const wanted = EVENTS.findIndex((event) => event.name === name);
  if (wanted < 0 || type.kind !== "ROW") {
    throw new SqlError(`A nexmark table has no column ${name} of type ${shapeText(type)}.`, {
      hint: "It has event_type INT, and person, auction and bid, each a ROW.",
    });
  }
  const known = new Map<string, EventField>(Object.entries(EVENTS[wanted].fieldsOf(settings)));
  const generate = rowGenerator(
    type.fields.map((field) => {
      const found = known.get(field.name);
      if (found && FITS[found.type](field)) return found.generate;
      const fields = Array.from(
        known,
        ([each, { type: kind }]) => `${each} ${kind === "TIMESTAMP" ? "TIMESTAMP(3)" : kind}`,
      );
      throw new SqlError(`A nexmark ${name} has no field ${field.name} of type ${shapeText(field.type)}.`, {
        hint: `It is a ROW<${fields.join(", ")}>.`,
      });
    }),
  );
  return (draw) => (eventType(settings, draw.row) === wanted ? generate(draw) : null);
}
