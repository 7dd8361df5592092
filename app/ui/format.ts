const WHOLE = new Intl.NumberFormat("en-US", { maximumFractionDigits: 0 });
const COMPACT = new Intl.NumberFormat("en-US", { notation: "compact", maximumSignificantDigits: 3 });

/** "1 row", "12,000 rows". */
export function counted(count: number, noun: string): string {
  return `${WHOLE.format(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** "950", "12.5K". */
export function compact(value: number): string {
  return COMPACT.format(value);
}

export function byteSize(bytes: number): string {
  if (bytes < 1000) return `${bytes} B`;
  return bytes < 1e6 ? `${Math.round(bytes / 100) / 10} kB` : `${Math.round(bytes / 1e5) / 10} MB`;
}

const clockFormats = new Map<string, Intl.DateTimeFormat>();

/** "09:30:05.250" in the given zone. */
export function timeOfDay(milliseconds: number, timeZone: string): string {
  let format = clockFormats.get(timeZone);
  if (!format) {
    const parts = { hour: "2-digit", minute: "2-digit", second: "2-digit", fractionalSecondDigits: 3 } as const;
    // Flink also knows zones such as GMT+08:00, which browsers know as +08:00 or not at all.
    const known = [timeZone, timeZone.replace(/^(GMT|UTC)/, "")].find(isKnownZone);
    format = new Intl.DateTimeFormat("en-GB", {
      ...parts,
      timeZone: known ?? "UTC",
      timeZoneName: known ? undefined : "short",
    });
    clockFormats.set(timeZone, format);
  }
  return Number.isNaN(new Date(milliseconds).getTime()) ? String(milliseconds) : format.format(milliseconds);
}

export function isKnownZone(timeZone: string): boolean {
  try {
    new Intl.DateTimeFormat("en-GB", { timeZone });
    return true;
  } catch {
    return false;
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
