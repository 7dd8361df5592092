/** "1 row", "12,000 rows" */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en-US")} ${noun}${count === 1 ? "" : "s"}`;
}

/** An interval literal of at least this length, in the whole seconds or minutes that a person would write. */
export function intervalAtLeast(millis: number): string {
  const seconds = Math.ceil(millis / 1000);
  if (seconds < 100) return `INTERVAL '${seconds}' SECOND`;
  const minutes = Math.ceil(seconds / 60);
  if (minutes < 100) return `INTERVAL '${minutes}' MINUTE`;
  const hours = Math.ceil(minutes / 60);
  if (hours < 100) return `INTERVAL '${hours}' HOUR`;
  const days = String(Math.ceil(hours / 24));
  return `INTERVAL '${days}' DAY${days.length > 2 ? `(${days.length})` : ""}`;
}
