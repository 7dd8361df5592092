import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { Failure } from "../failure";

export const KNOWN_FAILURES = "known-failures.txt";

export interface FoundFile {
  readonly path: string;
  /** The titles of the cases that are expected to fail. */
  readonly known: ReadonlySet<string>;
}

/** The lines of a folder's list of known failures: "file: title" for a case, or "folder/" to leave a folder out. */
export function knownFailuresIn(folder: string): string[] {
  const path = join(folder, KNOWN_FAILURES);
  const lines = existsSync(path) ? readFileSync(path, "utf8").split(/\r?\n/) : [];
  return lines.filter((line) => line !== "" && !line.startsWith("#"));
}

export function findCaseFiles(path: string, listed: readonly string[] = []): FoundFile[] {
  if (!existsSync(path)) throw new Failure(`${path}: there is no such file or folder.`);
  if (!statSync(path).isDirectory()) {
    const prefix = `${basename(path, ".case")}: `;
    return [
      {
        path,
        known: new Set(listed.filter((line) => line.startsWith(prefix)).map((line) => line.slice(prefix.length))),
      },
    ];
  }
  const lines = [...listed, ...knownFailuresIn(path)];
  const wanted = readdirSync(path, { withFileTypes: true }).filter((entry) =>
    entry.isDirectory()
      ? !/^(\.|node_modules$)/.test(entry.name) && !lines.includes(`${entry.name}/`)
      : entry.name.endsWith(".case"),
  );
  return wanted
    .map(({ name }) => name)
    .sort()
    .flatMap((name) => findCaseFiles(join(path, name), lines));
}
