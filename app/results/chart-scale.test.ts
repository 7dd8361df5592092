import { expect, test } from "vitest";
import { numberTick, timeTicks } from "./chart-scale";

test.each([
  ["2024-01-01T10:00:03Z", "2024-01-01T10:00:31Z", ["10:00:10", "10:00:20", "10:00:30"]],
  ["2024-01-01T10:00:00Z", "2024-01-01T10:00:00.4Z", ["10:00:00.000", "10:00:00.200", "10:00:00.400"]],
  ["2024-01-01T09:50:00Z", "2024-01-01T11:10:00Z", ["10:00", "10:30", "11:00"]],
  ["2024-01-01T11:00:00Z", "2024-01-02T13:00:00Z", ["01-01 12:00", "01-02 00:00", "01-02 12:00"]],
  ["2024-01-01T00:00:00Z", "2024-01-03T00:00:00Z", ["2024-01-01", "2024-01-02", "2024-01-03"]],
  ["2024-01-01T10:00:00Z", "2024-01-01T10:00:00Z", ["10:00:00"]],
])("the ticks from %s to %s are round", (first, last, labels) => {
  const ticks = timeTicks(Date.parse(first), Date.parse(last), 3);
  expect(ticks.values.map(ticks.label)).toEqual(labels);
});

test("a number is shortened only where nothing is lost", () => {
  expect([1500, 25_000, 25_001, 0.1 + 0.2].map(numberTick)).toEqual(["1,500", "25K", "25,001", "0.3"]);
});
