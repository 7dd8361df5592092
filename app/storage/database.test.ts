import * as fake from "fake-indexeddb";
import { openDB } from "idb";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { LARGEST_INLINE, parseNotebook, withoutBlobs, writeNotebook, type Notebook } from "../../engine/notebook";
import { deleteStored, listEntries, readStored, writeStored, type Stored } from "./database";
import { pack, unpack } from "./packing";

beforeAll(() =>
  Object.entries(fake).forEach(([name, value]) => /^(IDB|indexedDB)/.test(name) && vi.stubGlobal(name, value)),
);
afterAll(() => vi.unstubAllGlobals());

const entry = (revision: string) => ({ id: "n", title: "Notes", updated: 0, fromLink: false, revision });
const version = (revision: string, ...keys: string[]) => ({
  ...entry(revision),
  text: `text ${revision}`,
  blobs: new Map(keys.map((key) => [key, new Blob([`${key} as of ${revision}`])])),
});
const stored = async () => (await readStored("n")) as Stored;

test("a write replaces only a revision that it follows from", async () => {
  expect(await writeStored(version("a"), [])).toBe("written");
  expect(await writeStored(version("b"), ["a"])).toBe("written");
  expect(await writeStored(version("c"), ["a"])).toBe("conflict");
  expect(await writeStored(version("b"), ["a"])).toBe("written");
  expect(await readStored("n")).toEqual(version("b"));
  expect(await listEntries()).toEqual([entry("b")]);

  await deleteStored("n");
  expect(await readStored("n")).toBeUndefined();
});

test("a blob is written once, and goes with its cell or its notebook", async () => {
  await writeStored({ ...version("a", "x"), id: "n2" }, []);
  await writeStored(version("a", "x", "y"), []);
  await writeStored(version("b", "y", "z"), ["a"]);
  const texts = await Promise.all([...(await stored()).blobs.values()].map((blob) => blob.text()));
  expect(texts).toEqual(["y as of a", "z as of b"]);

  await deleteStored("n");
  expect(await (await openDB("weir")).getAllKeys("texts")).toEqual(["n2", ["n2", "x"]]);
  await deleteStored("n2");
});

test("a notebook that was stored with its large files in its text opens whole, and is saved with them apart", async () => {
  const file = (id: string, content: string | Uint8Array) =>
    ({ kind: "file", id, name: id, settings: { blob: "mine" }, content }) as const;
  const notebook: Notebook = {
    title: "Notes",
    cells: [
      file("small", "1,2\n"),
      { ...file("text", `\ufeff${"é".repeat(LARGEST_INLINE / 2)}\r\n`), settings: { collapsed: true } },
      { ...file("binary", new Uint8Array(LARGEST_INLINE + 1).fill(200)), settings: {} },
      { kind: "sql", id: "q", text: "SELECT 1;", settings: {} },
    ],
  };
  const text = writeNotebook(notebook);
  await listEntries();
  const database = await openDB("weir", 1);
  await Promise.all([database.put("entries", entry("a")), database.put("texts", text, "n")]);

  const opened = unpack(await stored()).notebook;
  expect(opened.cells.map((cell) => cell.kind === "file" && cell.content instanceof Blob)).toEqual([
    false,
    true,
    true,
    false,
  ]);
  await writeStored({ ...entry("b"), ...pack(opened) }, ["a"]);
  const saved = await stored();
  expect(saved.text.length).toBeLessThan(500);
  const reopened = unpack(saved).notebook;
  expect(writeNotebook(await withoutBlobs(reopened)) === text).toBe(true);
  expect([...pack(reopened).blobs.keys()].sort()).toEqual([...saved.blobs.keys()]);
  await deleteStored("n");
});

test("a file that never reached the database is named", () => {
  const { text } = pack({
    cells: [{ kind: "file", id: "f", name: "big.csv", settings: {}, content: new Blob(["1"]) }],
  });
  expect(unpack({ text, blobs: new Map() })).toEqual({
    notebook: parseNotebook('-- weir notebook 1\n-- %% file f {"name":"big.csv"}'),
    lost: ["big.csv"],
  });
});
