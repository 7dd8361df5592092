/** A kind of difference that is Flink's fault. Each has a case in conformance/faults. */
interface Known {
  readonly reason: string;
  /** All that are given must match: the expression, Flink's answer and Weir's. */
  readonly sql?: RegExp;
  readonly flink?: RegExp;
  readonly weir?: RegExp;
}

const KNOWN: readonly Known[] = [{ reason: "a NULL result is typed NOT NULL", flink: /^error: EnforcerException/ }];

export function knownDifference(sql: string, flink: string, weir: string): string | undefined {
  return KNOWN.find(
    (known) => (known.sql?.test(sql) ?? true) && (known.flink?.test(flink) ?? true) && (known.weir?.test(weir) ?? true),
  )?.reason;
}
