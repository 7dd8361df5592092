import { expect, test } from "vitest";
import { cdc, finalLines, jdbc, numbers, postgres, Running, servers, unique } from "./test-support";

const LEFT_BEHIND = "SELECT slot_name FROM pg_replication_slots UNION ALL SELECT pubname FROM pg_publication";

async function tableOf(columns: string, rows = ""): Promise<string> {
  const name = unique("t");
  await postgres(`CREATE TABLE ${name} (${columns}); ALTER TABLE ${name} REPLICA IDENTITY FULL`);
  if (rows) await postgres(`INSERT INTO ${name} ${rows}`);
  return name;
}

async function restartPostgres(job: Running): Promise<void> {
  await servers("stop", "postgres");
  try {
    await job.until(() => job.stderr.includes("Lost Postgres"));
  } finally {
    await servers("start", "postgres");
  }
}

test("jdbc writes upserts, scans and looks up, with exact values", async () => {
  const table = await tableOf("k bigint PRIMARY KEY, c numeric(30, 2), t timestamp(6), s text");
  const lines = await finalLines(`${numbers(5000)}
    CREATE TABLE t (k BIGINT PRIMARY KEY NOT ENFORCED, c DECIMAL(30, 2), t TIMESTAMP(6), s STRING) ${jdbc(table)};
    INSERT INTO t SELECT n % 2, COUNT(*) + CAST('12345678901234567890.01' AS DECIMAL(22, 2)), TIMESTAMP '2024-01-02 03:04:05.678901', 'it''s é' FROM numbers GROUP BY n % 2;
    SELECT * FROM t WHERE k = 1;
    SELECT COUNT(*) AS found FROM (SELECT n, PROCTIME() AS pt FROM numbers) AS x JOIN t FOR SYSTEM_TIME AS OF x.pt ON t.k = x.n;`);
  expect(lines).toEqual(["k,c,t,s", "1,12345678901234570390.01,2024-01-02 03:04:05.678901,it's é", "found", "1"]);
});

test("postgres-cdc has no gap or repeat at the end of its snapshot or over a restart, and Stop leaves no slot", async () => {
  const table = await tableOf("id int PRIMARY KEY, v text", "SELECT n, 'old' FROM generate_series(1, 5000) n");
  const job = new Running(`CREATE TABLE t (id INT PRIMARY KEY NOT ENFORCED, v STRING) ${cdc(table)}; SELECT * FROM t;`);
  let last = 5000;
  const insert = () => postgres(`INSERT INTO ${table} VALUES (${++last}, 'new')`);
  await job.until(async () => (await insert()) && job.lines.length > 5020);
  await restartPostgres(job);
  await insert();
  await postgres(`UPDATE ${table} SET v = 'changed' WHERE id = 1; DELETE FROM ${table} WHERE id = 2`);
  await job.until(() => job.lines.includes("-D,2,old"));
  expect(await postgres(LEFT_BEHIND)).toHaveLength(2);
  expect(await job.interrupt()).toMatchObject({ code: 130 });
  const inserts = Array.from({ length: last }, (_, i) => `+I,${i + 1},${i < 5000 ? "old" : "new"}`);
  expect(job.lines).toEqual([...inserts, "-U,1,old", "+U,1,changed", "-D,2,old"]);
  expect(await postgres(LEFT_BEHIND)).toEqual([]);
});

test("a reader that does not keep up holds the snapshot back, and it goes on after a restart", async () => {
  const table = await tableOf("id int PRIMARY KEY", "SELECT generate_series(1, 200000)");
  const job = new Running(`CREATE TABLE t (id INT) ${cdc(table)}; SELECT * FROM t;`);
  job.child.stdout.pause();
  const heldBack =
    "SELECT 1 FROM pg_stat_activity WHERE query LIKE 'FETCH%' AND state_change < now() - interval '0.5 s'";
  await job.until(async () => (await postgres(heldBack)).length > 0);
  await servers("stop", "postgres");
  await servers("start", "postgres");
  job.child.stdout.resume();
  await job.until(() => job.stdout.endsWith("+I,200000\n"));
  await job.interrupt();
  expect(job.lines.length).toBe(200_000);
  expect(job.stderr).toContain("Lost Postgres");
  expect(await postgres(LEFT_BEHIND)).toEqual([]);
});

test("a jdbc table without a key gets every row once over a restart", async () => {
  const table = await tableOf("n bigint");
  const job = new Running(
    `${numbers(100_000_000, 200)} CREATE TABLE t (n BIGINT) ${jdbc(table)}; INSERT INTO t SELECT n FROM numbers;`,
  );
  await job.until(async () => (await postgres(`SELECT 1 FROM ${table} LIMIT 1`)).length > 0);
  await restartPostgres(job);
  await job.until(() => job.stderr.includes("Reached Postgres"));
  expect(await job.interrupt()).toMatchObject({ code: 130 });
  expect(await postgres(`SELECT count(*) = max(n), count(DISTINCT n) = max(n) FROM ${table}`)).toEqual([[true, true]]);
});

test("the slot of a command that was killed is dropped by the next, and a delete without its old row is an error", async () => {
  const table = await tableOf("id int PRIMARY KEY, v text", "VALUES (1, 'a')");
  await postgres(`ALTER TABLE ${table} REPLICA IDENTITY DEFAULT`);
  const sql = `CREATE TABLE t (id INT, v STRING) ${cdc(table)}; SELECT * FROM t;`;
  const killed = new Running(sql);
  await killed.until(() => killed.lines.length === 1);
  killed.child.kill("SIGKILL");
  await expect.poll(() => postgres("SELECT active FROM pg_replication_slots")).toEqual([[false]]);
  const job = new Running(sql);
  await job.until(() => job.lines.length === 1);
  await postgres(`DELETE FROM ${table}`);
  expect(await job.ended).toMatchObject({ code: 1, stderr: expect.stringContaining("REPLICA IDENTITY FULL") });
  expect(await postgres(LEFT_BEHIND)).toEqual([]);
});
