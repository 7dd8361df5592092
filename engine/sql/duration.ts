const UNITS: readonly (readonly [RegExp, number])[] = [
  [/^(d|days?)$/, 86_400_000],
  [/^(h|hours?)$/, 3_600_000],
  [/^(m|min|minutes?)$/, 60_000],
  [/^(s|secs?|seconds?)$/, 1000],
  [/^(|ms|millis?|milliseconds?)$/, 1],
  [/^(µs|micros?|microseconds?)$/, 1e-3],
  [/^(ns|nanos?|nanoseconds?)$/, 1e-6],
];

const ISO = /^p(?=.)(?:(\d+)d)?(?:t(?=.)(?:(\d+)h)?(?:(\d+)m)?(?:(\d+(?:\.\d+)?)s)?)?$/;

/** Reads a duration as Flink's options spell it ("10 s", "1min", "250", "PT5S"), in whole milliseconds. */
export function parseDuration(text: string): number | undefined {
  const spelling = text.trim().toLowerCase();
  const iso = ISO.exec(spelling);
  if (iso) return Math.floor(iso.slice(1).reduce((sum, part, i) => sum + Number(part ?? 0) * UNITS[i][1], 0));
  const [, amount, unit] = /^(\d+)\s*(\D*)$/.exec(spelling) ?? [];
  const millis = amount === undefined ? undefined : UNITS.find(([names]) => names.test(unit))?.[1];
  return millis === undefined ? undefined : Math.floor(Number(amount) * millis);
}

/** A duration for a sentence: "250 ms", "3.5 s", "1 h 30 min". One of days has two units at most. */
export function describeDuration(millis: number): string {
  if (millis < 0) return `-${describeDuration(-millis)}`;
  if (millis < 1000) return `${millis} ms`;
  const parts: readonly (readonly [number, string])[] = [
    [Math.floor(millis / 86_400_000), "d"],
    [Math.floor(millis / 3_600_000) % 24, "h"],
    [Math.floor(millis / 60_000) % 60, "min"],
    [(millis % 60_000) / 1000, "s"],
  ];
  return parts
    .filter(([amount]) => amount > 0)
    .slice(0, millis < 86_400_000 ? undefined : 2)
    .map(([amount, unit]) => `${amount} ${unit}`)
    .join(" ");
}
