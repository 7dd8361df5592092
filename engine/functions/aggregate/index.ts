import type { AggregateFunction } from "../declaration";
import { collectingAggregates } from "./collecting";
import { countingAggregates } from "./count";
import { extremeAggregates } from "./extremes";
import { firstLastAggregates } from "./first-last";
import { jsonAggregates } from "./json";
import { overOnlyAggregates } from "./over-only";
import { percentileAggregates } from "./percentile";
import { summingAggregates } from "./sum";
import { varianceAggregates } from "./variance";

export const builtInAggregates: readonly AggregateFunction[] = [
  ...countingAggregates,
  ...summingAggregates,
  ...extremeAggregates,
  ...varianceAggregates,
  ...percentileAggregates,
  ...firstLastAggregates,
  ...collectingAggregates,
  ...jsonAggregates,
  ...overOnlyAggregates,
];
