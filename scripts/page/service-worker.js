// Keeps a copy of the whole page for use offline. The build puts `self.BUILD`, its version and files, above this.
const { version, files } = self.BUILD;
const scope = self.registration.scope;
const CACHE = `weir ${scope} ${version}`;
const addresses = new Set(files.map((file) => new URL(file, scope).href));

/** Names that carry a hash of their content never change. The others are asked for first, to pick up a new build. */
const HASHED = /\/_next\/static\/|-[\w-]{8}\.\w+$/;

self.addEventListener("install", (event) => {
  const requests = [...addresses].map((address) => new Request(address, { cache: "no-cache" }));
  event.waitUntil(caches.open(CACHE).then((cache) => cache.addAll(requests)));
});

self.addEventListener("activate", (event) => {
  event.waitUntil(dropEarlierBuilds().then(() => self.clients.claim()));
});

self.addEventListener("fetch", (event) => {
  const { origin, pathname } = new URL(event.request.url);
  const address = origin + pathname.replace(/index\.html$/, "");
  if (event.request.method === "GET" && addresses.has(address)) event.respondWith(answer(event.request, address));
});

async function dropEarlierBuilds() {
  const names = (await caches.keys()).filter((name) => name.startsWith(`weir ${scope} `) && name !== CACHE);
  await Promise.all(names.map((name) => caches.delete(name)));
}

async function answer(request, address) {
  const copy = await caches.match(address, { cacheName: CACHE, ignoreVary: true });
  if (!copy) return fetch(request);
  return HASHED.test(address) ? copy : fetch(request).catch(() => copy);
}
