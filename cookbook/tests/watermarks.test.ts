import { expect, onTestFinished, test } from "vitest";
import { cellRun, tableOf, view } from "../../engine/kernel/test-support";
import { Reader } from "./reader";
import { readRecipe } from "./recipes";

const MARKS = ["on time", "out of order", "late"];
const FIRED = ["Ada,Cy"];

/** After each row: its time and its mark, the watermark, the ends of the open windows, and the names sent so far. */
const STEPS = [
  { time: 8, mark: "on time", watermark: 4.5, open: [10], sent: [] },
  { time: 12.5, mark: "on time", watermark: 9, open: [10, 20], sent: [] },
  { time: 9, mark: "out of order", watermark: 9, open: [10, 20], sent: [] },
  { time: 13.5, mark: "on time", watermark: 10, open: [20], sent: FIRED },
  { time: 6, mark: "late", watermark: 10, open: [20], sent: FIRED },
];

test("the watermark lesson opens paused on its timeline, and has the right mark at each step, forward and back", async () => {
  const recipe = readRecipe("watermarks");
  expect(recipe.speed).toBe(0);
  expect(recipe.cells.find(({ id }) => id === "per-window")?.settings.view).toBe("timeline");

  const { kernel } = await Reader.open(recipe);
  onTestFinished(() => kernel.close());
  const resultId = (await cellRun(kernel, "per-window")).results[0].id;
  const seconds = (time = NaN): number => (time % 60_000) / 1000;

  async function step(direction: "forward" | "back"): Promise<unknown> {
    await kernel.step("row", direction, resultId);
    const { timeline } = await view(kernel, { kind: "timeline", resultId });
    return {
      time: seconds(timeline?.marks.time.at(-1)),
      mark: MARKS[timeline?.marks.status.at(-1) ?? -1],
      watermark: seconds(timeline?.watermark.time.at(-1)),
      open: timeline?.bands.filter(({ closed }) => !closed).map(({ end }) => seconds(end)),
      sent: (await tableOf(kernel, resultId)).map((row) => row.at(-1)),
    };
  }

  for (const expected of STEPS) expect(await step("forward")).toEqual(expected);
  for (const expected of STEPS.toReversed().slice(1)) expect(await step("back")).toEqual(expected);
});
