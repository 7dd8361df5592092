import type { EngineOptions } from "../kernel/engine";
import { today } from "../kernel/wall-clock";
import type { SessionOptions } from "./api";

const SEEDED_START = Date.UTC(2024, 0, 1);
const ISO_INSTANT = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d{1,9})?)?)(Z|[+-]\d\d:?\d\d)?)?$/i;
const EARLIEST = Date.parse("0001-01-01T00:00:00Z");
const LATEST = Date.parse("9999-12-31T23:59:59Z");

/** `Date.parse` alone would read text without an offset in the machine's zone, and roll February 30 over. */
export function parseInstant(text: string): number | undefined {
  const [, date, time = "00:00", offset = "Z"] = ISO_INSTANT.exec(text.trim()) ?? [];
  if (date === undefined || new Date(`${date}T00:00Z`).toJSON()?.slice(0, 10) !== date) return undefined;
  const millis = Date.parse(`${date}T${time}${offset.toUpperCase().replace(/(\d\d)(\d\d)$/, "$1:$2")}`);
  return Number.isNaN(millis) ? undefined : millis;
}

function startTimeOf({ startTime, seed }: SessionOptions): number {
  if (startTime === undefined) return seed === undefined ? today() : SEEDED_START;
  const millis = typeof startTime === "string" ? parseInstant(startTime) : Math.floor(Number(startTime));
  if (millis !== undefined && millis >= EARLIEST && millis <= LATEST) return millis;
  throw new RangeError(`startTime must be a time such as "2024-01-01T00:00:00Z", not "${String(startTime)}".`);
}

export function engineOptions(options: SessionOptions): EngineOptions {
  const { seed = 1, speed = "max", duration = Infinity, files = {}, settings = {}, onPrint } = options;
  if (!Number.isSafeInteger(seed)) throw new RangeError(`seed must be an integer, not ${seed}.`);
  if (speed !== "max" && !(speed > 0 && Number.isFinite(speed)))
    throw new RangeError(`speed must be a positive number or "max", not ${speed}.`);
  if (!(duration >= 0)) throw new RangeError(`duration must be a number of milliseconds, not ${duration}.`);
  for (const [name, content] of Object.entries(files)) {
    if (typeof content === "string" || ArrayBuffer.isView(content)) continue;
    throw new TypeError(`The file "${name}" must be a string or a Uint8Array.`);
  }
  return {
    seed,
    files,
    startTime: startTimeOf(options),
    settings: new Map(Object.entries(settings)),
    host: { print: onPrint },
  };
}
