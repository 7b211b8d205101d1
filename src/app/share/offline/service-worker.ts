// Keeps the site on the device, and adds the headers that threads need where the host sends none.
// Each version has a cache of its own, which stays for as long as a tab may ask for its files.
import { ISOLATION_HEADERS } from "../../../compute/isolation";

/** Written in by the build. Paths are relative to the page. */
declare const SITE: { version: string; entry: string; files: string[] };

// TypeScript cannot load the types of a service worker beside those of the DOM.
interface LastingEvent {
  waitUntil(work: Promise<unknown>): void;
}
interface Events {
  install: LastingEvent;
  activate: LastingEvent;
  message: LastingEvent & MessageEvent<Order>;
  fetch: { request: Request; respondWith(response: Promise<Response>): void };
}
declare const self: {
  registration: ServiceWorkerRegistration;
  clients: {
    claim(): Promise<void>;
    matchAll(options: { type: "window"; includeUncontrolled: true }): Promise<{ url: string }[]>;
  };
  skipWaiting(): Promise<void>;
  addEventListener<Type extends keyof Events>(type: Type, on: (event: Events[Type]) => void): void;
};

/** `keep` is answered on the message's port, with whether the whole site is on the device. */
export type Order = { kind: "keep"; entry: string } | { kind: "takeOver" };

const { scope } = self.registration;
const PREFIX = `tabinitio ${scope} `;
const CACHE = PREFIX + SITE.version;
const FILES = new Set(SITE.files.map((path) => new URL(path, scope).href));
const DOWNLOADS_AT_ONCE = 4;

/** The name of such a file holds a hash of its content, so any version's copy will do. */
const isHashed = (url: string): boolean => url.startsWith(`${scope}assets/`);

const stored = (url: string) => caches.match(url, isHashed(url) ? {} : { cacheName: CACHE });

/** Also forgets a redirect, after which a browser would refuse the response as a page. */
function isolated(response: Response): Response {
  const wanted = Object.entries(ISOLATION_HEADERS);
  const ready = wanted.every(([name, value]) => response.headers.get(name) === value);
  // Status 0 is a redirect that the browser has yet to follow.
  if ((ready && !response.redirected) || response.status === 0) return response;
  const headers = new Headers(response.headers);
  for (const [name, value] of wanted) headers.set(name, value);
  return new Response(response.body, { status: response.status, headers });
}

/** A host may answer with a page for a file that it lacks, or with the page of another version. */
async function download(url: string): Promise<Response> {
  const response = await fetch(url, { cache: isHashed(url) ? "default" : "no-cache" });
  const genuine =
    url === scope
      ? (await response.clone().text()).includes(SITE.entry)
      : !response.headers.get("content-type")?.includes("text/html");
  if (!response.ok || !genuine) throw new Error(`${url} is not of this version of the site.`);
  return response;
}

/** Goes on where it stopped. The page comes last, so a stored page has all of its parts. */
async function keepSite(): Promise<void> {
  const cache = await caches.open(CACHE);
  const held = new Set((await cache.keys()).map(({ url }) => url));
  if (held.has(scope)) return;
  const missing = [...FILES].filter((url) => !held.has(url));
  async function takeTurns() {
    for (let url; (url = missing.pop());) {
      await cache.put(url, (await stored(url)) ?? (await download(url)));
    }
  }
  await Promise.all(Array.from({ length: DOWNLOADS_AT_ONCE }, takeTurns));
  await cache.put(scope, await download(scope));
}

/** Only when the one open tab is of this version, and no newer version is on its way. */
async function dropOtherVersions(entryOfTab: string): Promise<void> {
  const tabs = await self.clients.matchAll({ type: "window", includeUncontrolled: true });
  const alone = tabs.filter(({ url }) => url.startsWith(scope)).length === 1;
  const names = await caches.keys();
  const { installing, waiting } = self.registration;
  if (!alone || !entryOfTab.endsWith(SITE.entry) || installing || waiting) return;
  const others = names.filter((name) => name.startsWith(PREFIX) && name !== CACHE);
  await Promise.all(others.map((name) => caches.delete(name)));
}

// The first version starts at once, for its headers. An update is offered only when it is whole.
self.addEventListener("install", (event) => {
  if (self.registration.active) event.waitUntil(keepSite());
});

self.addEventListener("activate", (event) => event.waitUntil(self.clients.claim()));

self.addEventListener("message", (event) => {
  const order = event.data;
  if (order.kind === "takeOver") return event.waitUntil(self.skipWaiting());
  const kept = keepSite().then(() => dropOtherVersions(order.entry));
  const answer = (whole: boolean) => () => event.ports[0].postMessage(whole);
  event.waitUntil(kept.then(answer(true), answer(false)));
});

// Whatever else the host has under this path, such as a course's own pages, is left alone.
self.addEventListener("fetch", (event) => {
  const { request } = event;
  const url = request.url.replace(/[?#].*/, "").replace(/\/index\.html$/, "/");
  if (request.method !== "GET" || !(url === scope || FILES.has(url) || isHashed(url))) return;
  const copy = stored(url).catch(() => undefined);
  event.respondWith(copy.then((response) => response ?? fetch(request)).then(isolated));
});
