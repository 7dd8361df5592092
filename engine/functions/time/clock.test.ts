import { expect, test } from "vitest";
import { valueOf } from "../../codegen/test-support";

const setting = { now: Date.UTC(2024, 11, 31, 20, 30, 15, 250), zone: "Asia/Kolkata" };

test.each([
  ["NOW()", "2025-01-01 02:00:15.250"],
  ["CURRENT_TIMESTAMP = PROCTIME() AND CURRENT_ROW_TIMESTAMP() = NOW()", "TRUE"],
  ["LOCALTIMESTAMP", "2025-01-01 02:00:15.250"],
  ["CURRENT_DATE", "2025-01-01"],
  ["ROW(CURRENT_TIME, LOCALTIME)", "(02:00:15, 02:00:15)"],
  ["UNIX_TIMESTAMP()", "1735677015"],
])("%s reads the virtual clock in the session's zone", (sql, result) => {
  expect(valueOf(sql, setting)).toBe(result);
});
