import { expect, test } from "vitest";
import { cursorIn, freshService } from "./test-support";

async function activeParameter(marked: string): Promise<string | undefined> {
  const help = await freshService().signature(...cursorIn(marked));
  const signature = help?.signatures[help.activeSignature];
  return help && `${signature?.label.split("(")[0]} ${signature?.parameters[help.activeParameter].split(":")[0]}`;
}

test.each([
  ["SELECT lpad(▮", "LPAD text"],
  ["SELECT LPAD(UPPER('a,b'), (1 + ▮), 'x')", "LPAD length"],
  ["SELECT LPAD(UPPER(▮), 1, 'x')", "UPPER text"],
  ["SELECT CONCAT('a', 'b', 'c', ▮)", "CONCAT ...rest"],
  ["SELECT * FROM TABLE(HOP(TABLE bids, DESCRIPTOR(ts), ▮", "HOP slide"],
  ["SELECT UPPER('a') ▮", undefined],
])("%s", async (marked, expected) => {
  expect(await activeParameter(marked)).toBe(expected);
});
