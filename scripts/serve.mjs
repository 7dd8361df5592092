// Serves the built page on loopback: node scripts/serve.mjs [DIR]. PORT picks the port and BASE_PATH a sub-path.
import { createServer } from "node:http";
import sirv from "sirv";

const DEFAULT_PORT = 3000;
const base = (process.env.BASE_PATH ?? "").replace(/\/$/, "");
const files = sirv(process.argv[2] ?? "out", { dev: true, etag: true });

const server = createServer((request, response) => {
  if (!request.url.startsWith(`${base}/`)) return response.writeHead(404).end("Not found");
  request.url = request.url.slice(base.length);
  files(request, response);
});

const port = Number(process.env.PORT || DEFAULT_PORT);
if (!Number.isInteger(port) || port < 0 || port > 65535)
  fail(`PORT must be a number from 0 to 65535, not "${process.env.PORT}".`);

server.on("error", (error) => {
  if (error.code !== "EADDRINUSE") fail(error.message);
  if (process.env.PORT) fail(`Port ${port} is in use. Set PORT to another one.`);
  server.listen(0, "127.0.0.1");
});
server.on("listening", () => console.log(`Weir is at http://127.0.0.1:${server.address().port}${base}/`));
server.listen(port, "127.0.0.1");

function fail(message) {
  console.error(message);
  process.exit(1);
}
