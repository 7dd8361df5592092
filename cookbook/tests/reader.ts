import { createKernel } from "../../engine/kernel/kernel";
import type { CellRun, CellSource } from "../../engine/kernel/protocol";
import { cellSource, type Cell } from "../../engine/notebook";
import type { Recipe } from "./recipes";

/** Does to a recipe what the page and its reader do, on a clock that moves only when told to. */
export class Reader {
  readonly kernel = createKernel();
  private readonly startTime: number;

  private constructor(readonly recipe: Recipe) {
    this.startTime = Date.parse(recipe.startTime ?? "");
  }

  static async open(recipe: Recipe): Promise<Reader> {
    const reader = new Reader(recipe);
    const { kernel, startTime } = reader;
    const { seed = 0, zone = "UTC", cells } = recipe;
    await Promise.all([kernel.reset({ seed, startTime, zone }), kernel.setPaused(true)]);
    await reader.run(cells.filter(({ settings }) => !settings.manual));
    return reader;
  }

  async run(cells: readonly Cell[]): Promise<void> {
    const sources = cells.map(cellSource).filter(({ kind }) => kind !== "markdown");
    await this.kernel.act({ kind: "run", cells: sources as CellSource[] });
  }

  /** Goes to where the page is this many real seconds after opening, or after Play if the recipe opens paused. */
  async watchUntil(seconds: number): Promise<readonly CellRun[]> {
    await this.kernel.seek({ time: this.startTime + seconds * 1000 * (this.recipe.speed || 1) });
    return (await this.kernel.frame({})).cells;
  }

  /** The clock time of an instant, in seconds from the start. */
  elapsed(time: number): string {
    return ((time - this.startTime) / 1000).toFixed(3);
  }
}
