import * as fake from "fake-indexeddb";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { deleteStored, listEntries, readStored, writeStored } from "./database";

beforeAll(() =>
  Object.entries(fake).forEach(([name, value]) => /^(IDB|indexedDB)/.test(name) && vi.stubGlobal(name, value)),
);
afterAll(() => vi.unstubAllGlobals());

const version = (revision: string) => ({
  id: "n",
  title: "Notes",
  updated: 0,
  fromLink: false,
  revision,
  text: `text ${revision}`,
});

test("a write replaces only a revision that it follows from", async () => {
  expect(await writeStored(version("a"), [])).toBe("written");
  expect(await writeStored(version("b"), ["a"])).toBe("written");
  expect(await writeStored(version("c"), ["a"])).toBe("conflict");
  expect(await writeStored(version("b"), ["a"])).toBe("written");
  expect(await readStored("n")).toEqual(version("b"));
  expect(await listEntries()).toEqual([{ ...version("b"), text: undefined }]);

  await deleteStored("n");
  expect(await readStored("n")).toBeUndefined();
});
