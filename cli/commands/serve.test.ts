import { once } from "node:events";
import { existsSync, symlinkSync } from "node:fs";
import { get } from "node:http";
import { join } from "node:path";
import { parse, stringify } from "devalue";
import { expect, onTestFinished, test } from "vitest";
import { WebSocket } from "ws";
import { startServer } from "../serve/server";
import { folderWith, weir } from "../test-support";

async function served(files = {}) {
  const root = folderWith({ "page/index.html": "the page", "secret.csv": "1\n", "data/in.csv": "2\n", ...files });
  const server = await startServer({ page: join(root, "page"), folder: join(root, "data"), port: 0 });
  onTestFinished(server.close);
  const { host, port, search } = new URL(server.url);
  const ask = async (path: string, headers = {}) =>
    (await once(get({ host: "127.0.0.1", port, path, headers }), "response"))[0].resume();
  return { root, host, search, ask, socketUrl: `ws://${host}/api/machine${search}` };
}

test("the page needs the token or its cookie, and the kernel the token itself", async () => {
  const { search, ask } = await served();
  for (const path of ["/", "/index.html", "/api/info", "/?token=wrong"]) expect((await ask(path)).statusCode).toBe(401);
  const first = await ask(`/${search}`);
  const cookie = first.headers["set-cookie"][0].split(";")[0];
  expect(first.statusCode).toBe(200);
  expect((await ask("/", { cookie })).statusCode).toBe(200);
  expect((await ask("/api/info", { cookie })).statusCode).toBe(401);
  expect((await ask("/../secret.csv", { cookie })).statusCode).toBe(404);
});

test("a foreign Host or Origin is refused even with the token, on the socket too", async () => {
  const { host, search, ask, socketUrl } = await served();
  expect((await ask(`/${search}`, { host: "example.test" })).statusCode).toBe(403);
  expect((await ask(`/api/info${search}`, { origin: "http://example.test" })).statusCode).toBe(403);
  const refusal = async (url: string, origin?: string) =>
    (await once(new WebSocket(url, { origin }), "error"))[0].message;
  expect(await refusal(socketUrl, "http://127.0.0.1:1")).toContain("403");
  expect(await refusal(`ws://${host}/api/machine`)).toContain("401");
  expect(await refusal(`ws://${host}/api/flink${search}`)).toContain("404");
});

test("tables reach only what is under the folder, whatever the path or the link", async () => {
  const { root, socketUrl } = await served({ "data/mixed/a.csv": "3\n" });
  symlinkSync(join(root, "secret.csv"), join(root, "data/link.csv"));
  symlinkSync(join(root, "secret.csv"), join(root, "data/mixed/b.csv"));
  symlinkSync(join(root, "data/in.csv"), join(root, "data/inner.csv"));
  symlinkSync(root, join(root, "data/up"));
  symlinkSync(join(root, "made"), join(root, "data/broken"));
  const socket = new WebSocket(socketUrl);
  await once(socket, "open");
  async function call(method: string, ...args: unknown[]) {
    socket.send(stringify({ id: 1, method, args }));
    return parse(String((await once(socket, "message"))[0])).value;
  }
  async function outcome(path: string, statement: string): Promise<string> {
    const text = `CREATE TABLE t (n INT) WITH ('connector' = 'filesystem', 'format' = 'csv', 'path' = '${path}'); ${statement}`;
    await call("act", { kind: "run", cells: [{ id: "a", kind: "sql", text }] });
    await expect.poll(async () => (await call("frame", {})).cells[0].status, { timeout: 60_000 }).not.toBe("running");
    const [{ problems, results }] = (await call("frame", {})).cells;
    return problems[0]?.message ?? `${results[0].rows} row`;
  }
  for (const path of ["in.csv", "inner.csv"]) expect(await outcome(path, "SELECT * FROM t")).toBe("1 row");
  for (const path of [
    "../secret.csv",
    join(root, "secret.csv"),
    `file://${root}/secret.csv`,
    "link.csv",
    "mixed",
    "up/secret.csv",
  ])
    expect(await outcome(path, "SELECT * FROM t"), path).toContain("outside the folder");
  for (const path of ["../made", "up/made", "broken"])
    expect(await outcome(path, "INSERT INTO t VALUES (1)"), path).toContain("outside the folder");
  expect(existsSync(join(root, "made"))).toBe(false);

  socket.send(stringify({ id: 2, method: "constructor", args: [] }));
  expect((await once(socket, "close"))[0]).toBe(1003);
});

test("a folder that is not there, and a port that is taken", async () => {
  const { host } = await served();
  expect(await weir(folderWith(), ["serve", "nowhere"])).toMatchObject({
    code: 1,
    stderr: "error: nowhere is not a folder.\n",
  });
  expect((await weir(folderWith(), ["serve", "--port", host.split(":")[1]])).stderr).toContain("it is in use");
});
