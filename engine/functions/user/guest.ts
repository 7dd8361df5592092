/**
 * Runs in the sandbox before the user's module. It puts `Date` on the virtual clock and in UTC, and `Math.random` on the
 * seed. It gives the one entry point, which takes the module's exports and a request in the form of wire.ts.
 */
export const GUEST = String.raw`(function (now, random) {
  "use strict";
  const RealDate = Date;
  const { parse, stringify } = JSON;

  const inUtc = (text) => {
    const spelling = String(text).trim();
    if (/^\d{4}(-\d\d){0,2}$|(Z|GMT|UTC|:\d\d(\.\d+)?\s*(GMT)?[+-]\d\d:?\d\d)$/i.test(spelling)) return RealDate.parse(spelling);
    return RealDate.parse(/^\d{4}-/.test(spelling) ? spelling.replace(" ", "T") + "Z" : spelling + " GMT");
  };
  function VirtualDate(...args) {
    if (!new.target) return new RealDate(now()).toUTCString();
    const [first = NaN] = args;
    const time = args.length === 0 ? now() : args.length > 1 ? RealDate.UTC(...args) : typeof first === "string" ? inUtc(first) : first;
    return Reflect.construct(RealDate, [time], new.target);
  }
  const dates = RealDate.prototype;
  for (const name of Object.getOwnPropertyNames(dates)) {
    if (/^[gs]etUTC/.test(name)) dates[name.replace("UTC", "")] = dates[name];
    else if (/^to(Locale)?(Date|Time)?String$/.test(name)) dates[name] = dates.toUTCString;
  }
  delete dates.getYear;
  delete dates.setYear;
  Object.assign(dates, { constructor: VirtualDate, getTimezoneOffset: () => 0 });
  globalThis.Date = Object.assign(VirtualDate, { prototype: dates, now, parse: inUtc, UTC: RealDate.UTC });
  Math.random = random;
  for (const name of ["WeakRef", "FinalizationRegistry", "performance"]) delete globalThis[name];

  function pack(value) {
    if (value === undefined) return ["undefined"];
    if (typeof value === "bigint") return ["bigint", String(value)];
    if (typeof value === "number" && Object.is(value, -0)) return ["number", "-0"];
    if (typeof value === "number" && !Number.isFinite(value)) return ["number", String(value)];
    if (typeof value === "function" || typeof value === "symbol" || value instanceof Promise) {
      throw new TypeError("only plain data can be returned or kept as state, so no function and no Promise");
    }
    if (typeof value !== "object" || value === null) return value;
    if (value instanceof RealDate) return ["date", pack(value.getTime())];
    if (value instanceof Uint8Array) return ["bytes", [...value]];
    if (value instanceof Map) return ["map", Array.from(value, (entry) => entry.map(pack))];
    if (Symbol.iterator in value) return [value instanceof Set ? "set" : "array", Array.from(value, pack)];
    return ["object", Object.entries(value).map((entry) => entry.map(pack))];
  }
  const readers = {
    undefined() {},
    bigint: BigInt,
    number: Number,
    date: (time) => new RealDate(unpack(time)),
    bytes: (bytes) => Uint8Array.from(bytes),
    array: (items) => items.map(unpack),
    set: (items) => new Set(items.map(unpack)),
    map: (entries) => new Map(entries.map((entry) => entry.map(unpack))),
    object: (entries) => Object.fromEntries(entries.map((entry) => entry.map(unpack))),
  };
  const unpack = (json) => (Array.isArray(json) ? readers[json[0]](json[1]) : json);

  function describe([name, definition]) {
    if (typeof definition !== "object" || definition === null) return { name, methods: [], data: null };
    const entries = Object.entries(definition);
    const methods = entries.filter(([, value]) => typeof value === "function").map(([key]) => key);
    return { name, methods, data: Object.fromEntries(entries.filter(([key]) => !methods.includes(key))) };
  }
  return (exports, request) => {
    const [name, method, args] = unpack(parse(request));
    if (method === undefined) return stringify(pack(Object.entries(exports).map(describe)));
    const result = exports[name][method](...args);
    const stays = result === undefined || (typeof args[0] === "object" && args[0] !== null && typeof result !== "object");
    return stringify(pack(stays && /add|retract|merge/.test(method) ? args[0] : result));
  };
})`;
