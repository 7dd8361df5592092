import { once } from "node:events";
import { createServer, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { describe, expect, onTestFinished, test } from "vitest";
import { Inbox } from "../inbox";
import { Secrets } from "../secrets";
import { ended, folderWith, startWeir } from "../test-support";
import { ResumableRead } from "./postgres/scan";
import { schemaRegistry } from "./registry";

async function listening(listener: RequestListener) {
  const server = createServer(listener).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  return { server, address: `127.0.0.1:${(server.address() as AddressInfo).port}` };
}

describe("secrets", () => {
  test("a value is resolved, and put back wherever it is shown", () => {
    const secrets = new Secrets({ PASSWORD: "it's.$1", PIN: "7" });
    expect(secrets.resolve("a=${PASSWORD} b=${PIN} c=${table}")).toBe("a=it's.$1 b=7 c=${table}");
    expect(secrets.hide("it's.$1, 'it''s.$1', 7 of 170")).toBe("${PASSWORD}, '${PASSWORD}', ${PIN} of 170");
    expect(() => secrets.resolve("${MISSING}")).toThrow("The environment variable MISSING is not set.");
  });

  test.each([
    [
      "Kafka at ${WHERE}",
      "'connector' = 'kafka', 'topic' = 't', 'properties.bootstrap.servers' = '${WHERE}', 'format' = 'json', 'scan.startup.mode' = 'earliest-offset'",
    ],
    [
      "Postgres at ${WHERE}/db",
      "'connector' = 'jdbc', 'url' = 'jdbc:postgresql://${WHERE}/db?password=hunter2', 'table-name' = 't'",
    ],
  ])("a server that is down is named as it was written: %s", async (server, options) => {
    const closed = await listening(() => undefined);
    await once(closed.server.close(), "close");
    const child = startWeir(folderWith(), ["run"], { WHERE: closed.address });
    child.stdin.end(`CREATE TABLE t (n INT) WITH (${options});\nSELECT * FROM t;`);
    const { code, stderr } = await ended(child);
    expect(code).toBe(1);
    expect(stderr).toContain(`error: Cannot reach ${server}: the connection was refused.`);
    expect(stderr).toContain("--stand-ins");
    expect(stderr).not.toMatch(/127\.0|hunter2/);
  });
});

test("the registry client logs in, sits out an outage, and passes on a refusal", async () => {
  const schemas = new Map<string, string>();
  let outages = 0;
  const { address } = await listening(async (request, response) => {
    const reply = (status: number, body: object) => response.writeHead(status).end(JSON.stringify(body));
    if (request.headers.authorization !== `Basic ${btoa("ada:hunter2")}`)
      return reply(401, { message: "Unauthorized" });
    if (outages-- > 0) return reply(503, { message: "Starting" });
    if (request.url === "/base/subjects/a%2Fb-value/versions") {
      schemas.set("/base/schemas/ids/1", JSON.parse(await text(request)).schema);
      return reply(200, { id: 1 });
    }
    const schema = schemas.get(request.url ?? "");
    return schema ? reply(200, { schema }) : reply(404, { error_code: 40403, message: "Schema not found" });
  });
  const warnings: string[] = [];
  const registry = schemaRegistry(
    new Map(Object.entries({ url: `http://${address}/base/`, "basic-auth.user-info": "ada:${PASSWORD}" })),
    ({ message }) => warnings.push(message),
    { secrets: new Secrets({ PASSWORD: "hunter2" }), quitting: new AbortController().signal },
  );
  expect(await registry.register("a/b-value", '"int"')).toBe(1);
  outages = 2;
  expect(await registry.schemaOf(1)).toBe('"int"');
  expect(warnings).toEqual([expect.stringContaining("Lost the schema registry"), expect.stringContaining("again")]);
  await expect(registry.schemaOf(2)).rejects.toThrow("Schema not found (HTTP 404)");
});

test("an inbox holds its sender back until the reader has passed what it holds", async () => {
  const inbox = new Inbox<number>(() => undefined);
  inbox.add(Array.from({ length: 10_000 }, (_, i) => i));
  const room = inbox.room(new AbortController().signal);
  expect([inbox.peek(9999), inbox.isFull]).toEqual([9999, true]);
  expect([inbox.peek(10_000), inbox.isFull, inbox.ended(10_000)]).toEqual([undefined, false, false]);
  await room;
  inbox.end();
  expect(inbox.ended(10_000)).toBe(true);
});

test("a read that starts again goes on only if the rows passed on before are the same", () => {
  const read = new ResumableRead();
  read.fresh([["a"], ["b"]]);
  read.restart();
  expect([read.fresh([["a"]]), read.fresh([["b"], ["c"]])]).toEqual([[], [["c"]]]);
  read.restart();
  expect(() => read.finish()).toThrow("have changed");
  expect(() => read.fresh([["a"], ["x"], ["c"]])).toThrow("have changed");
});
