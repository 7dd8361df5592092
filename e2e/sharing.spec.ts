import { randomBytes } from "node:crypto";
import { deflateRawSync } from "node:zlib";
import { checksum, decodeLink } from "../engine/notebook/link";
import {
  cell,
  commentedCell,
  downloaded,
  dropFile,
  expect,
  expectRows,
  notebook,
  open,
  rowsOf,
  run,
  setText,
  shareLink,
  sqlCell,
  test,
  tokenOf,
} from "./support/page";

const RANDOM = `CREATE TABLE dice (roll INT, thrown TIMESTAMP(3)) WITH ('connector' = 'datagen', 'number-of-rows' = '4');
SELECT * FROM dice;`;

function rawToken(payload: string): string {
  const data = deflateRawSync(payload).toString("base64url");
  return `1.${data.length}.${data}.${checksum(data)}`;
}

test("the reader of a link sees the same rows and view, and keeps nothing until they save a copy", async ({
  page,
  browser,
}) => {
  await open(page, "SELECT 1");
  await run(cell(page, "c1"), RANDOM);
  await page.getByRole("tab", { name: "Changelog" }).click();
  await expect(page.getByTestId("status")).toContainText("Finished4 rows");
  await expect.poll(async () => (await rowsOf(page.getByRole("grid", { name: "Changelog" }))).length).toBe(4);
  const rows = await rowsOf(page.getByRole("grid"));

  const reader = await browser.newPage({ timezoneId: "Pacific/Auckland" });
  await reader.goto(await shareLink(page));
  await expectRows(reader.getByRole("grid", { name: "Changelog" }), rows);
  const own = reader.getByRole("group", { name: "Notebooks" }).getByRole("listitem");
  await setText(cell(reader, "c1"), "SELECT 'edited'");
  await reader.reload();
  await expect(reader.getByRole("gridcell", { name: "edited" })).toBeVisible();
  await expect(own).toHaveCount(0);
  await reader.getByRole("button", { name: "Save a copy" }).click();
  await expect(own).toHaveCount(1);
  await reader.close();
});

test("an embed runs inside another page, and cannot be edited", async ({ page }) => {
  await open(page, "SELECT 'embedded'");
  await shareLink(page);
  await page.getByRole("button", { name: "Embed" }).click();
  const body = await page.getByRole("textbox", { name: "Embed code" }).inputValue();
  await page.goto("cookbook.json");
  await page.setContent(body);
  const frame = page.frameLocator("iframe");
  await expect(frame.getByRole("gridcell")).toHaveText("embedded");
  await expect(frame.getByRole("textbox", { name: "SQL source" })).not.toBeEditable();
  await expect(frame.getByRole("button", { name: "Cell actions" })).toHaveCount(0);
  await expect(frame.getByRole("link", { name: "Open in Weir" })).toHaveAttribute("href", /#\/share\/1\./);
});

test("a bad link gets a clear message", async ({ page }) => {
  const token = tokenOf(RANDOM);
  const cases = [
    [token.slice(0, 50), "This link is cut off"],
    [token.replace(/\.\w{8}$/, ".00000000"), "This link is damaged"],
    [`2${token.slice(1)}`, "This link needs a newer Weir"],
    [rawToken(" ".repeat(20_000_000)), "This link is too large"],
  ];
  for (const [bad, title] of cases) {
    await page.goto(`#/share/${bad}`);
    await expect(page.getByRole("heading", { name: title })).toBeVisible();
  }
  await page.goto(`#/share/${rawToken(JSON.stringify({ notebook: "SELECT 7", replay: { actions: 5 } }))}`);
  await expect(page.getByText("could not be restored")).toBeVisible();
  await expectRows(page.getByRole("grid"), [["7"]]);
});

test("a link runs no script and makes no request", async ({ page }) => {
  const requests: string[] = [];
  page.on("request", (request) => request.url().replace(/#.*/, "").includes("beacon") && requests.push(request.url()));
  const markdown = `# Hello\n\n![pixel](beacon.png) <img src="beacon.png" onerror="window.ran = 1"> <script>window.ran = 1</script>\n\n[click](javascript:window.ran=1)`;
  await open(
    page,
    notebook(
      commentedCell("markdown", "m", markdown),
      sqlCell("q", "SELECT '`); self.ran = 1; (`' AS `<img src=beacon.png>`"),
    ),
  );
  await expect(cell(page, "m")).toContainText("[Image not loaded: pixel]");
  await expectRows(cell(page, "q"), [["`); self.ran = 1; (`"]]);
  await expect(page.getByRole("main").locator("img, script, a[href^=javascript]")).toHaveCount(0);
  expect(await page.evaluate(() => "ran" in window)).toBe(false);
  expect(requests).toEqual([]);
  await expect(page.locator("meta[http-equiv=Content-Security-Policy]")).toHaveAttribute(
    "content",
    /^default-src 'self'; script-src 'self'( 'sha256-[^']+')+;/,
  );
});

test("passwords are left out with a notice, and a large notebook is offered as a file", async ({ page }) => {
  await open(page, "SELECT 1");
  await run(
    cell(page, "c1"),
    "CREATE TABLE t (a INT) WITH ('connector' = 'jdbc', 'url' = 'jdbc:postgresql://db/x', 'table-name' = 't', 'username' = 'me', 'password' = 'hunter2');",
  );
  await expect(cell(page, "c1")).toContainText("Created table");
  const link = await shareLink(page);
  await expect(page.getByText("Passwords were left out of the link, from 'password'")).toBeVisible();
  const shared = decodeLink(link.split("#/share/")[1]);
  expect(shared.replay).toBeDefined();
  expect(JSON.stringify(shared)).not.toContain("hunter2");
  await page.keyboard.press("Escape");

  await dropFile(page, "noise.csv", `token\n${randomBytes(90_000).toString("hex").replace(/.{60}/g, "x$&\n")}`);
  await expect(page.getByRole("textbox", { name: "File name" })).toHaveValue("noise.csv");
  await page.getByRole("button", { name: "Share" }).click();
  await expect(page.getByText("the limit is 60,000")).toBeVisible();
  expect(await downloaded(page, () => page.getByRole("button", { name: "Download the file" }).click())).toContain(
    "noise.csv",
  );
});
