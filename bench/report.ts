import { appendFileSync, mkdirSync } from "node:fs";
import { cpus, tmpdir, totalmem } from "node:os";
import { join } from "node:path";

/** Holds the generated events, and the log of every figure printed. */
export const CACHE = process.env.WEIR_BENCH_CACHE ?? join(tmpdir(), "weir-bench");

/** Prints a line of the report and saves it, so that a run that is cut short keeps what it measured. */
export function say(line = ""): void {
  console.log(line);
  mkdirSync(CACHE, { recursive: true });
  appendFileSync(join(CACHE, "report.md"), `${line}\n`);
}

export function sayRow(...cells: readonly (string | number)[]): void {
  say(`| ${cells.join(" | ")} |`);
}

export function startTable(title: string, ...columns: readonly string[]): void {
  say(`\n## ${title}\n`);
  sayRow(...columns);
  sayRow(...columns.map(() => "---"));
}

export function sayMachine(): void {
  const memory = Math.round(totalmem() / 2 ** 30);
  say(`\n# ${new Date().toISOString()}: ${cpus().length} × ${cpus()[0].model}, ${memory} GB, Node ${process.version}`);
}

/** A figure that was not measured is NaN, and is shown as a dash. */
export function figure(value: number, digits = 0, unit = ""): string {
  return Number.isFinite(value) ? `${value.toFixed(digits)}${unit}` : "–";
}

export function seconds(millis: number): string {
  return figure(millis / 1000, 2);
}

export function ratio(value: number): string {
  return figure(value, value < 2 ? 2 : 1, "×");
}
