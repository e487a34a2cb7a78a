/* global BUILD */

// Several copies of the app may live under one origin, each at its own path.
const PREFIX = `morphoscope ${self.registration.scope} `;
const CACHE = PREFIX + BUILD.hash;
const addresses = new Set(BUILD.files.map((file) => new URL(file, self.registration.scope).href));
const isAsset = (address) => address.startsWith(`${self.registration.scope}assets/`);

// A new build does not skip waiting: open tabs still load the old one's scripts on demand.
self.addEventListener('install', (event) => {
  const requests = [...addresses].map((address) => new Request(address, { cache: 'no-cache' }));
  event.waitUntil(caches.open(CACHE).then((cache) => cache.addAll(requests)));
});

self.addEventListener('activate', (event) => {
  const isOld = (name) => name.startsWith(PREFIX) && name !== CACHE;
  const cleared = caches.keys().then((names) => Promise.all(names.filter(isOld).map((name) => caches.delete(name))));
  event.waitUntil(cleared.then(() => self.clients.claim()));
});

/** A full disk must not fail the request. */
const keep = (address, response) =>
  caches
    .open(CACHE)
    .then((cache) => cache.put(address, response))
    .catch(() => {});

async function answer(request, address) {
  // An asset's name holds a hash of its content, so any build's copy will do: the page may be newer than this worker.
  const kept = await caches.match(address, { ignoreVary: true, ...(!isAsset(address) && { cacheName: CACHE }) });
  if (kept && isAsset(address)) return kept;
  // All else asks the server first, so that an update shows at once.
  try {
    const fresh = await fetch(request);
    if (fresh.ok && !addresses.has(address)) await keep(address, fresh.clone());
    return fresh.status >= 500 && kept ? kept : fresh;
  } catch (error) {
    if (!kept) throw error;
    // A host may have redirected index.html to its folder, and a browser will not navigate to such a response.
    return kept.redirected ? new Response(kept.body, kept) : kept;
  }
}

self.addEventListener('fetch', (event) => {
  const address = event.request.url.replace(/[?#].*/, '').replace(/\/$/, '/index.html');
  if (event.request.method !== 'GET') return;
  if (address === self.registration.scope + BUILD.listing)
    event.respondWith(fetch(event.request).catch(() => new Response('{ "names": [] }')));
  else if (addresses.has(address) || isAsset(address)) event.respondWith(answer(event.request, address));
});
