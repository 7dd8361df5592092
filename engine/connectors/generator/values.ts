import { dayOf, floorMod, MILLIS_PER_DAY } from "../../types/calendar";
import type { LogicalType } from "../../types/logical-type";
import { mapFromEntries } from "../../types/maps";
import type { Value } from "../../types/value";
import { type Generator, repeated } from "./draw";

/** Puts a clock time into a DATE, a TIME or a timestamp. All but TIMESTAMP_LTZ show it in UTC, as on a cluster in UTC. */
export function clockValue(type: LogicalType): (millis: number) => Value {
  if (type.kind === "DATE") return dayOf;
  const step = "precision" in type ? 10 ** Math.max(3 - type.precision, 0) : 1;
  if (type.kind === "TIME") return (millis) => floorMod(millis - floorMod(millis, step), MILLIS_PER_DAY);
  return step === 1 ? (millis) => millis : (millis) => millis - floorMod(millis, step);
}

/** A key that is drawn twice makes the map shorter. */
export function mapGenerator(length: number, key: Generator, value: Generator): Generator {
  return (draw) => mapFromEntries(repeated(draw, length, key), repeated(draw, length, value));
}
