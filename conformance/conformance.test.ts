import { describe, expect, test } from "vitest";
import { differences, knownFailures, loadCases } from "./suite";

const cases = loadCases();
const listed = knownFailures();

describe.each([...new Set(cases.map(({ file }) => file))])("%s", (file) => {
  for (const suiteCase of cases.filter((candidate) => candidate.file === file)) {
    test(suiteCase.body.title, async () => {
      const found = await differences(suiteCase);
      if (listed.has(suiteCase.name)) expect(found, "It passes: take it out of known-failures.txt.").not.toEqual([]);
      else expect(found).toEqual([]);
    });
  }
});

test("known-failures.txt names only cases that exist", () => {
  const names = new Set(cases.map(({ name }) => name));
  expect([...listed].filter((name) => !names.has(name))).toEqual([]);
});
