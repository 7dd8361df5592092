/** A kind of difference that is understood. Those that are Flink's fault have a case in conformance/faults. */
interface Known {
  readonly reason: string;
  /** All that are given must hold. */
  readonly sql?: RegExp;
  readonly flink?: RegExp;
  readonly weir?: RegExp;
  /** Must hold for each row in which the two answers differ. */
  readonly cell?: (flink: string, weir: string) => boolean;
}

const CRASH =
  /^error: (Compile|NullPointer|ClassCast|SqlExecution|UnsupportedOperation|InvalidProgram)Exception|AssertionError/;

function isClose(tolerance: number): Known["cell"] {
  return (flink, weir) => Math.abs(Number(flink) / Number(weir) - 1) <= tolerance;
}

function isNullInWeir(_: string, weir: string): boolean {
  return weir === "NULL";
}

const KNOWN: readonly Known[] = [
  { reason: "reads the clock", sql: /UNIX_TIMESTAMP\(\)/ },
  {
    reason: "the last digit of a transcendental function",
    sql: /(SIN|COS|TAN|COT|EXP|LN|LOG|POWER)\w*\(/,
    cell: isClose(5e-16),
  },
  { reason: "Java 17 prints more digits than needed", flink: /^DOUBLE/, cell: isClose(0) },
  {
    reason: "Java 17 prints more digits than needed",
    flink: /^FLOAT/,
    cell: (a, b) => Math.fround(Number(a)) === Math.fround(Number(b)),
  },
  { reason: "a computed FLOAT constant keeps 7 digits", flink: /^FLOAT[ \w]* \| (\S+)( \| \1)+$/, cell: isClose(1e-6) },
  { reason: "a constant is never negative zero", cell: (flink, weir) => Number(flink) === 0 && Number(weir) === 0 },
  { reason: "Flink breaks inside", flink: CRASH },
  { reason: "a NULL result is typed NOT NULL", flink: /^error: EnforcerException/ },
  { reason: "ROUND, TRUNCATE and casts fail on NaN", flink: /^error: NumberFormatException: Character [NI] / },
  {
    reason: "ROUND and TRUNCATE to places from a column move the point",
    sql: /(ROUND|TRUNCATE)\(.*\bk\b/,
    flink: /^DECIMAL/,
  },
  {
    reason: "a NULL element cast to DECIMAL becomes 0",
    sql: /^ARRAY_/,
    cell: (flink, weir) => flink.replace(/\b0\.0+\b/g, "NULL") === weir,
  },
  { reason: "FROM_UNIXTIME knows no local mean time", sql: /^FROM_UNIXTIME\((b|-)/ },
  { reason: "x = x is taken as TRUE", sql: /^CASE (.+) WHEN \1 THEN|^\((.+) (= \2\)$|IN \(\2,)/ },
  {
    reason: "Flink drops a constant NULL or a repeated operand before it checks types",
    sql: /CAST\(NULL AS|^\((\w+) BETWEEN \1 AND \1\)$/,
    weir: /^error/,
  },
  {
    reason: "arrays of unlike types are unequal in Flink, and refused here",
    flink: /^BOOLEAN/,
    weir: /^error: ARRAY<.* cannot be compared with ARRAY</,
  },
  {
    reason: "OVERLAY with a length of 0 drops the rest",
    sql: /^OVERLAY/,
    cell: (flink, weir) => weir.replace(/^"/, "").startsWith(flink.replace(/^"|"$/g, "")),
  },
  {
    reason: "NOT BETWEEN is rewritten as if there were no NaN",
    sql: /(ASIN|ACOS|SQRT|LN|LOG|POWER).* NOT BETWEEN/,
    cell: (flink) => flink === "FALSE",
  },
  { reason: "TO_DATE gives a day in 5471", flink: /5471-09-27/ },
  { reason: "a missing element is -1 or blank", sql: /\]$/, cell: isNullInWeir },
  { reason: "a cast to DECIMAL ignores a bad last character", sql: /AS DECIMAL\((6|18),/, cell: isNullInWeir },
  {
    reason: "NaN is an instant",
    sql: /^TO_TIMESTAMP_LTZ/,
    cell: (flink, weir) => flink.startsWith("19") && weir === "NULL",
  },
  { reason: "IS_DECIMAL and IS_DIGIT of numbers", sql: /^IS_(DECIMAL|DIGIT)\((?!s\)|v\)|num\))/ },
  { reason: "ASCII beyond ASCII is negative", sql: /^ASCII/, cell: (flink) => flink.startsWith("-") },
  {
    reason: "MAP_FROM_ARRAYS keeps a repeated key",
    sql: /MAP_FROM_ARRAYS/,
    cell: (flink, weir) => flink.length > weir.length,
  },
  { reason: "ARRAY_APPEND cuts a value to the elements' type", sql: /^ARRAY_(APPEND|PREPEND)\(ARRAY\[/ },
  {
    reason: "PRINTF is given internal forms",
    sql: /^PRINTF.*\b(p|q|w|bs|dt|tm|ts|ns|lt|ints|words|counts|pair|ARRAY|MAP|DATE|TIME\w*|INTERVAL|\d+\.\d+)\b/,
  },
  { reason: "IN casts to the type of the left side", sql: / IN \(.*\b(f|d|p|q|w|b|\d+\.\d+)\b/ },
  {
    reason: "a negative count of months is one too far",
    sql: /^TIMESTAMPDIFF\((MONTH|QUARTER|YEAR)/,
    cell: (a, b) => Number(a) === Number(b) - 1,
  },
  {
    reason: "a TIME is taken for days",
    sql: /^TIMESTAMPDIFF\((MONTH|QUARTER|YEAR).*\b(tm|TIME)\b|^(FLOOR|CEIL)\(.*\b(tm|TIME)\b.* TO (DAY|WEEK|MONTH|QUARTER|YEAR)\)$/,
  },
  {
    reason: "a DATE is taken for milliseconds",
    sql: /^(EXTRACT\()?(MILLI)?SECOND.*(\bdt\b|DATE\b)|^(FLOOR|CEIL)\(.*\b(dt|DATE)\b.* TO (SECOND|MINUTE|HOUR)\)$/,
  },
  {
    reason: "CEIL misplaces a boundary",
    sql: /^CEIL\(.* TO (WEEK|MONTH|QUARTER|YEAR)\)$|^CEIL\(.*(dt|DATE).* TO DAY\)$/,
  },
  { reason: "the calendar is wrong before 1970", sql: /.\bTO_TIMESTAMP_LTZ\((ti|si|i|k|b|f|d|p|q|w|-)/ },
];

/** An answer is the type and then the value in each row. */
function differingCellsHold(flink: string, weir: string, holds: NonNullable<Known["cell"]>): boolean {
  const [theirs, ours] = [flink.split(" | "), weir.split(" | ")];
  return theirs[0] === ours[0] && theirs.every((cell, i) => cell === ours[i] || holds(cell, ours[i]));
}

export function knownDifference(sql: string, flink: string, weir: string): string | undefined {
  return KNOWN.find(
    (known) =>
      (known.sql?.test(sql) ?? true) &&
      (known.flink?.test(flink) ?? true) &&
      (known.weir?.test(weir) ?? true) &&
      (!known.cell || differingCellsHold(flink, weir, known.cell)),
  )?.reason;
}
