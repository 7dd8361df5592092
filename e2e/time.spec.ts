import type { Locator } from "@playwright/test";
import { expectAccessible } from "./support/axe";
import {
  cell,
  chooseFromMenu,
  downloaded,
  expect,
  expectRows,
  notebook,
  open,
  shareLink,
  sqlCell,
  test,
} from "./support/page";
import { openPaused, pacedTable, playToTheEnd, press, selectMark, TUMBLING } from "./support/time";

const WORKED = pacedTable("t", "a8 a12.5 a9 a13.5 a6", "3.5");
const summary = (query: Locator) => query.getByTestId("timeline-summary");
const pixels = (query: Locator) =>
  query.locator("canvas[data-drawn]").evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
const tab = (query: Locator, name: string) => query.getByRole("tab", { name }).click();

test("five rows can be stepped through, forward and back, with the right mark at each step", async ({ page }) => {
  const query = await openPaused(page, WORKED, TUMBLING);
  const steps = [
    "Latest row 00:00:08, on time. Watermark 00:00:04.5. 1 window open.",
    "Latest row 00:00:12.5, on time. Watermark 00:00:09. 2 windows open.",
    "Latest row 00:00:09, out of order. Watermark 00:00:09. 2 windows open.",
    "Latest row 00:00:13.5, on time. Watermark 00:00:10. 1 window open.",
    "Latest row 00:00:06, dropped as late. Watermark 00:00:10. 1 window open.",
  ];
  for (const step of steps) {
    await press(page, "Next row");
    await expect(summary(query)).toHaveText(step);
  }
  await expect(query).toContainText("1 row came too late");
  for (const step of steps.toReversed().slice(1)) {
    await press(page, "Step back");
    await expect(summary(query)).toHaveText(step);
  }
});

test("steps and the scrubber bring the table, the chart, the plan and the timeline to one instant", async ({
  page,
}) => {
  const query = await openPaused(page, WORKED, TUMBLING, "table");
  await press(page, "Next watermark", 2);
  await expect(query).toContainText("The window that ends at 2024-01-01 00:00:10.000 is waiting");
  await press(page, "Next output");
  await expectRows(query, [["2024-01-01 00:00:10.000", "2"]]);
  await tab(query, "Chart");
  await expect(query.getByTestId("chart")).toContainText("2");
  await page.getByRole("slider", { name: "Position in the run" }).fill("2500");
  await expect(page.getByTestId("clock")).toHaveText("00:00:02.500");
  await expect(query.getByTestId("chart").filter({ hasText: "2" })).toHaveCount(0);
  await tab(query, "Table");
  await expectRows(query, []);
  await tab(query, "Timeline");
  await expect(summary(query)).toContainText("00:00:09, out of order");

  await tab(query, "Plan");
  const window = query.getByRole("button", { name: /Window/ });
  await expect(window).toContainText(/append.*3 in0 out2 held.*watermark 00:00:09\.000/);
  await window.click();
  await expect(query.getByRole("region", { name: "Step" })).toContainText(/SQL.*State:.*00:00:10/s);
  await expectAccessible(page);
});

test("an hour-long window can be watched in seconds, and a crowd turns to density", async ({ page }) => {
  const ticks = "CREATE TABLE t (n INT, ts AS PROCTIME()) WITH ('connector' = 'datagen', 'rows-per-second' = '2');";
  const query = await openPaused(page, sqlCell("t", ticks), TUMBLING.replace("'10' SECOND", "'1' HOUR"));
  await page.getByRole("combobox", { name: "Speed" }).selectOption("3600");
  await press(page, "Play");
  await expect(query.locator("canvas[data-drawn]")).toHaveAttribute("data-drawn", "density");
  await tab(query, "Table");
  await expect(query.getByRole("gridcell").nth(1)).toHaveText("7200");
});

test("a row and a window say why, by pointer and by keyboard", async ({ page }) => {
  const query = await openPaused(page, WORKED, TUMBLING);
  await playToTheEnd(page);
  await selectMark(query, 5);
  await expect(query.getByTestId("why")).toContainText("It missed the window 00:00:00.000 to 00:00:10.000");
  const canvas = query.locator("canvas[data-drawn]");
  const { width, height } = (await canvas.boundingBox()) ?? { width: 0, height: 0 };
  const position = { x: width * 0.2, y: height * 0.75 };
  await canvas.hover({ position });
  await expect(query.getByRole("tooltip")).toHaveText("Window 00:00:00 to 00:00:102 rows, fired and closed");
  await canvas.click({ position });
  await expect(query.getByTestId("why")).toContainText(
    "2 rows went into it. It fired when the watermark reached 2024-01-01 00:00:10.000",
  );
  await expectAccessible(page);
});

test("a retraction shows the input row that caused it", async ({ page }) => {
  const query = await openPaused(page, pacedTable("t", "a1 a2"), "SELECT k, COUNT(*) FROM t GROUP BY k;", "changelog");
  await press(page, "Next row", 2);
  await query.getByRole("row", { name: /-U|−U/ }).click();
  await expect(query.getByTestId("why")).toContainText(/retracted when a row of t arrived.*00:00:02\.000/s);
});

for (const [title, query, mark, said] of [
  [
    "an OVER frame",
    "SELECT COUNT(*) OVER (ORDER BY ts RANGE INTERVAL '5' SECOND PRECEDING) FROM t;",
    2,
    "The frame of the row",
  ],
  [
    "an interval join's bounds",
    "SELECT t.k FROM t JOIN u ON t.k = u.k AND u.ts BETWEEN t.ts AND t.ts + INTERVAL '3' SECOND;",
    1,
    "joins rows of its key from 00:00:03.000 to 00:00:06.000",
  ],
  [
    "a pattern's match",
    "SELECT * FROM t MATCH_RECOGNIZE (ORDER BY ts MEASURES B.k AS k PATTERN (A B) DEFINE A AS k = 'a');",
    1,
    "The pattern matched",
  ],
  [
    "the version that a temporal join used",
    `CREATE VIEW v AS SELECT k, ts FROM (SELECT *, ROW_NUMBER() OVER (PARTITION BY k ORDER BY ts DESC) AS n FROM u) WHERE n = 1;
     SELECT t.k FROM t JOIN v FOR SYSTEM_TIME AS OF t.ts ON t.k = v.k;`,
    3,
    "joins the version that its key has had since 2024-01-01 00:00:05.000",
  ],
] as const) {
  test(`selecting a row shows ${title}`, async ({ page }) => {
    const shown = await openPaused(page, `${pacedTable("t", "a3 b6")}\n\n${pacedTable("u", "a4 b5")}`, query);
    await playToTheEnd(page);
    await selectMark(shown, mark);
    await expect(shown.getByTestId("why")).toContainText(said);
  });
}

test("the picture zooms, pans, follows, splits into lanes and downloads", async ({ page }) => {
  const query = await openPaused(
    page,
    pacedTable("t", "a1 b4 a12 b14"),
    TUMBLING.replace("window_end;", "window_end, k;"),
  );
  await playToTheEnd(page);
  const follow = query.getByRole("button", { name: "Follow the run" });
  for (const change of [
    () => query.getByRole("button", { name: "Zoom in" }).click(),
    () =>
      query
        .locator("canvas[data-drawn]")
        .dragTo(query.locator("canvas[data-drawn]"), { targetPosition: { x: 200, y: 100 } }),
    () => query.getByRole("combobox", { name: "Lanes" }).selectOption("key"),
  ]) {
    const before = await pixels(query);
    await change();
    await expect.poll(() => pixels(query)).not.toBe(before);
  }
  await expect(follow).toHaveAttribute("aria-pressed", "false");
  await follow.click();
  await expect(follow).toHaveAttribute("aria-pressed", "true");
  expect(await downloaded(page, () => query.getByRole("button", { name: "Download as an image" }).click())).toMatch(
    /^.PNG/,
  );
});

test("dragging the delay or the size edits the SQL and replays the same rows", async ({ page }) => {
  const query = await openPaused(page, WORKED, TUMBLING);
  await playToTheEnd(page);
  await expect(query.getByRole("img", { name: /Rows dropped by delay/ })).toHaveAccessibleName(
    /2 s, 2; 3 s, 1; 3\.5 s, 1; 4 s, 0/,
  );
  await query.getByRole("slider", { name: "Watermark delay" }).press("ArrowRight");
  await expect(query.getByRole("list", { name: "Legend" })).toContainText("Dropped as late 0");
  await expect(cell(page, "t")).toContainText(/INTERVAL\s'4'\sSECOND/);
  await query.getByRole("slider", { name: "Window size" }).press("ArrowRight");
  await expect(query).toContainText("Window size 15 s");

  const slider = query.getByRole("slider", { name: "Watermark delay" });
  await slider.hover();
  const { x, y, height } = (await slider.boundingBox()) ?? { x: 0, y: 0, height: 0 };
  await page.mouse.down();
  await page.mouse.move(x, y + height / 2, { steps: 8 });
  await page.mouse.up();
  await expect(cell(page, "t")).toContainText(/WATERMARK\sFOR\sts\sAS\sts\)/);
  await tab(query, "Table");
  await expectRows(query, [["2024-01-01 00:00:15.000", "5"]]);
});

test("a row can be added and a partition stalled, and a link keeps both and the instant", async ({ page, context }) => {
  const query = await openPaused(
    page,
    pacedTable("t", "a1 a2 a3 a14 a15 a26 a27 a38", "0", ", 'weir.partitions' = '2'"),
    TUMBLING,
  );
  await press(page, "Next row", 2);
  await chooseFromMenu(query.getByRole("button", { name: "Stall" }), "Stall partition 0");
  await press(page, "Next row", 2);
  await expect(query).toContainText(/partition 0\) is at .*00:00:01\.000 and holds it back/);
  await query.getByRole("button", { name: "Add a row" }).click();
  await query.locator("canvas[data-drawn]").click({ position: { x: 400, y: 150 } });
  const legend = /On time \dOut of order \d/;
  await expect(summary(query)).not.toContainText("Latest row 00:00:26");
  const [state, counts] = [
    await summary(query).textContent(),
    (await query.getByRole("list", { name: "Legend" }).textContent())?.match(legend)?.[0],
  ];

  const reader = await context.newPage();
  await reader.goto(await shareLink(page));
  await expect(summary(cell(reader, "q"))).toHaveText(state ?? "");
  await expect(cell(reader, "q").getByRole("list", { name: "Legend" })).toContainText(counts ?? "missing");
  await expect(cell(reader, "q").getByRole("button", { name: "Stalled" })).toBeVisible();
});

test("a window join has its rows at their own time, and both watermarks", async ({ page }) => {
  const windows = (table: string) => `TUMBLE(TABLE ${table}, DESCRIPTOR(ts), INTERVAL '10' SECOND)`;
  const query = await openPaused(
    page,
    `${pacedTable("t", "a3 a26")}\n\n${pacedTable("u", "a4 a17")}`,
    `SELECT a.k FROM ${windows("t")} a JOIN ${windows("u")} b ON a.window_start = b.window_start AND a.window_end = b.window_end;`,
  );
  await press(page, "Next row", 2);
  await expect(summary(query)).toHaveText("Latest row 00:00:04, on time. Watermark 00:00:03. 1 window open.");
  await expect(query.getByRole("img", { name: /^Timeline/ })).toHaveAccessibleName(/t holds the watermark back/);
});

test("hops overlap, cumulates grow and sessions merge", async ({ page }) => {
  const calls = {
    q: "HOP(TABLE t, DESCRIPTOR(ts), INTERVAL '5' SECOND, INTERVAL '10' SECOND)",
    cumulate: "CUMULATE(TABLE t, DESCRIPTOR(ts), INTERVAL '5' SECOND, INTERVAL '15' SECOND)",
    session: "SESSION(TABLE t, DESCRIPTOR(ts), INTERVAL '4' SECOND)",
  };
  const counting = (call: string) => `SELECT COUNT(*) FROM ${call} GROUP BY window_start, window_end;`;
  const others = (["cumulate", "session"] as const).map((id) => sqlCell(id, counting(calls[id]), { view: "timeline" }));
  await openPaused(page, [pacedTable("t", "a1 a8 a4.5", "20"), ...others].join("\n\n"), counting(calls.q));
  await page.getByRole("combobox", { name: "Speed" }).selectOption("max");
  await press(page, "Play");
  for (const [id, ...windows] of [
    [
      "q",
      /00:00:05\.000\. 2 rows/,
      /00:00:00\.000 to 00:00:10\.000\. 3 rows/,
      /00:00:05\.000 to 00:00:15\.000\. 1 row/,
    ],
    ["cumulate", /00:00:00\.000 to 00:00:05\.000\. 2 rows/, /00:00:00\.000 to 00:00:10\.000\. 3 rows/],
    ["session", /Session 00:00:01\.000 to 00:00:05\.000.*the two became one/],
  ] as const) {
    await cell(page, id).scrollIntoViewIfNeeded();
    await expect(summary(cell(page, id))).toContainText("The input has ended.");
    for (const window of windows) {
      await cell(page, id).locator("canvas[data-drawn]").press("ArrowUp");
      await expect(cell(page, id).getByTestId("why")).toContainText(window);
    }
  }
});

test("each insert of a statement set has its own plan, from which a table can be stalled", async ({ page }) => {
  const sinks = `CREATE TABLE x (e TIMESTAMP(3), n BIGINT) WITH ('connector' = 'blackhole');
    CREATE TABLE y (k STRING) WITH ('connector' = 'blackhole');`;
  const inserts = `EXECUTE STATEMENT SET BEGIN INSERT INTO x ${TUMBLING} INSERT INTO y SELECT k FROM t; END;`;
  await open(
    page,
    notebook(pacedTable("t", "a1 ".repeat(300).trim()), sqlCell("q", sinks + inserts, { view: "plan" })),
  );
  const plans = cell(page, "q").getByRole("group", { name: "Plan" });
  await expect(plans.first()).toContainText("WindowAggregate");
  await expect(plans.last().getByRole("button")).toHaveText([/TableSourceScan/, /Calc/, /Sink.*\[y\]/]);
  await plans.last().getByRole("button").first().click();
  await cell(page, "q").getByRole("button", { name: "Stall" }).click();
  await expect(cell(page, "q").getByRole("button", { name: "Resume" })).toBeVisible();
});
