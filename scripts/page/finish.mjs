// The steps that need the finished export.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join, sep } from "node:path";

/** A static host sets no headers, so the policy goes in the page. It admits Next's inline scripts by their hashes. */
export function addSecurityPolicy(page) {
  const html = readFileSync(page, "utf8").replace(/<link rel="preconnect"[^>]*>/, "");
  const hashes = [...html.matchAll(/<script(?![^>]*\bsrc=)[^>]*>(.*?)<\/script>/gs)].map(
    ([, code]) => `'sha256-${createHash("sha256").update(code).digest("base64")}'`,
  );
  const policy = [
    "default-src 'self'",
    `script-src 'self' ${hashes.join(" ")}`,
    // Monaco and the menus position things with inline styles.
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data: blob:",
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");
  const charset = /<meta charSet="utf-8"\/>/i;
  if (!charset.test(html)) throw new Error(`${page} has no charset tag to put the security policy after.`);
  writeFileSync(page, html.replace(charset, `$&<meta http-equiv="Content-Security-Policy" content="${policy}"/>`));
}

const NEEDED_OFFLINE = /^(_next\/static\/|workers\/|cookbook\.json$|icon\.svg$)/;

export function addServiceWorker(directory) {
  const files = readdirSync(directory, { recursive: true })
    .map((path) => path.replaceAll(sep, "/"))
    .filter((path) => NEEDED_OFFLINE.test(path) && statSync(join(directory, path)).isFile())
    .sort();
  const version = createHash("sha256");
  for (const file of ["index.html", ...files]) version.update(readFileSync(join(directory, file)));
  const build = { version: version.digest("hex").slice(0, 16), files: ["./", ...files] };
  const source = readFileSync(new URL("service-worker.js", import.meta.url), "utf8");
  writeFileSync(join(directory, "service-worker.js"), `self.BUILD = ${JSON.stringify(build)};\n${source}`);
}
