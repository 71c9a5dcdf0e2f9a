// Keeps one whole build for use offline. scripts/seal-site.sh fills in the two placeholders.
//
// A new version waits until every tab of the old one is closed, so an open page never loses the
// files that it may still need to start a worker. Until then the old version serves the new one's cache too.

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
// Copies of the site under other paths of this origin share the cache storage.
const prefix = `selfdual ${worker.registration.scope} `;
const build = "{{build}}";
const files = "{{files}}".split(" ");
// A network that takes longer than this to give the page counts as none.
const patience = 3000;
const scope = worker.registration.scope;

/** The cache for a file: that of the build whose folder it is in, or else this build's. @param {string} path */
const cacheFor = (path) => prefix + (/^assets\/([^/]+)\//.exec(path)?.[1] ?? build);

/** @param {string} path */
const isOfAtlas = (path) => /^assets\/[^/]+\/data\/atlas\//.test(path);

/** The page of the newest build that is cached whole. */
async function cachedPage() {
  for (const cacheName of (await caches.keys()).filter((name) => name.startsWith(prefix)).reverse()) {
    const cached = await caches.match("index.html", { cacheName });
    if (cached && (await cached.clone().text()).includes(cacheName.slice(prefix.length))) return cached;
  }
  return undefined;
}

async function install() {
  const cache = await caches.open(prefix + build);
  await cache.addAll(files.map((file) => new Request(file, { cache: "no-cache" })));
  const page = await (await cache.match("index.html"))?.text();
  if (!page?.includes(build)) throw new Error("the site changed while it was being cached");
}

async function activate() {
  const stale = (await caches.keys()).filter((name) => name.startsWith(prefix) && name !== prefix + build);
  await Promise.all(stale.map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/** The newest page if the network has one, and otherwise the newest that is cached. @param {Request} request */
async function page(request) {
  const cached = await cachedPage();
  if (!cached) return fetch(request);
  /** @type {Promise<undefined>} */
  const timeout = new Promise((resolve) => setTimeout(resolve, patience));
  const fresh = await Promise.race([fetch(request, { cache: "no-cache" }).catch(() => undefined), timeout]);
  // The browser follows a redirect itself, so visitors go with the site when it moves.
  if (fresh?.ok || fresh?.type === "opaqueredirect") return fresh;
  // The cached page may have come through a redirect, and such a response cannot answer a navigation.
  return new Response(cached.body, { headers: cached.headers });
}

/** @param {Request} request @param {string} path */
async function file(request, path) {
  return (await caches.match(request, { cacheName: cacheFor(path), ignoreVary: true })) ?? fetch(request);
}

/** A file of the atlas, which is kept once it has been seen. @param {string} path */
async function kept(path) {
  const [url, cache] = [scope + path, await caches.open(cacheFor(path))];
  const cached = await cache.match(url, { ignoreVary: true });
  if (cached) return cached;
  const fresh = await fetch(url);
  // With storage full or refused, it is still shown.
  if (fresh.ok) await cache.put(url, fresh.clone()).catch(() => undefined);
  return fresh;
}

// On a first visit the page loads files before this worker controls it, and names them afterwards.
worker.addEventListener("message", (event) => {
  const path = typeof event.data === "string" && event.data.startsWith(scope) ? event.data.slice(scope.length) : "";
  if (isOfAtlas(path)) event.waitUntil(kept(path).catch(() => undefined));
});
worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));
worker.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method !== "GET" || !request.url.startsWith(scope)) return;
  const path = request.url.slice(scope.length).split(/[?#]/)[0];
  if (request.mode === "navigate" && (path === "" || path === "index.html")) event.respondWith(page(request));
  else if (isOfAtlas(path)) event.respondWith(kept(path));
  else if (files.includes(path) || path.startsWith("assets/")) event.respondWith(file(request, path));
});
