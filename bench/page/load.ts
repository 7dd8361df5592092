import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import type { Request } from "@playwright/test";
import { ROOT } from "../engine/weir";
import { median, repeated } from "../measure";
import { figure, sayRow, seconds, startTable } from "../report";
import type { PageOptions, Site } from "./site";

const CODE = /\.(html|css|m?js|wasm)$/;

function gzippedCode(requests: readonly Request[]): number {
  const paths = new Set(requests.map((request) => new URL(request.url()).pathname.replace(/\/$/, "/index.html")));
  const sizes = [...paths]
    .filter((path) => CODE.test(path))
    .map((path) => gzipSync(readFileSync(join(ROOT, "out", path))).length);
  return sizes.reduce((total, size) => total + size, 0);
}

export async function measureLoad(site: Site, { repeats }: PageOptions): Promise<void> {
  const loads = await repeated(repeats, () =>
    site.inNewTab(async (page) => {
      const finished: Request[] = [];
      page.context().on("requestfinished", (request) => finished.push(request));
      await page.goto(site.url);
      const { elapsed, at } = await page.evaluate(() => window.probe.firstRow);
      return { elapsed, bytes: gzippedCode(finished.filter((request) => request.timing().startTime <= at)) };
    }),
  );
  startTable("The opening notebook, cold", "Code before the first row, kB gzipped", "Navigation to first row, s");
  sayRow(figure(median(loads.map(({ bytes }) => bytes)) / 1000), seconds(median(loads.map(({ elapsed }) => elapsed))));
}
