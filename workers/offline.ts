// The service worker. It keeps a whole release of the site, and keeps older ones for as long as a tab may need them.

/** The build puts this at the head of the script, so that the script differs whenever a file does. */
declare const RELEASE: {
  readonly id: string;
  readonly entry: string;
  readonly files: readonly string[];
  /** These are kept only once a page has asked for them. */
  readonly onDemand: readonly string[];
};

interface WorkerEvent {
  readonly request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}

// The compiler cannot have the types of a service worker beside those of a page.
const worker = self as unknown as {
  readonly registration: ServiceWorkerRegistration;
  readonly clients: { claim(): Promise<void> };
  addEventListener(type: string, listener: (event: WorkerEvent) => void): void;
};

const { scope } = worker.registration;
// Copies of the site in other folders of the same host share its caches.
const FAMILY = `plansmith-site-v1 ${scope} `;
const CACHE = FAMILY + RELEASE.id;
const FRONT_PAGE = "index.html";
/** How long a poor connection may keep the visitor from the kept copy. */
const PATIENCE_MILLISECONDS = 3000;

/** Such a file has a hash of its content in its name, so a copy from any release will do. */
const isImmutable = (file: string): boolean => file.startsWith("assets/");
const kept = (file: string, cacheName?: string): Promise<Response | undefined> =>
  caches.match(scope + file, { cacheName, ignoreVary: true });

async function download(file: string): Promise<Response> {
  const response = await fetch(scope + file, { cache: isImmutable(file) ? "default" : "no-cache" });
  // Some hosts answer for a missing file with the front page.
  const isPage = response.headers.get("content-type")?.includes("text/html");
  if (!response.ok || (isPage && !file.endsWith(".html"))) throw new Error(`${file} is missing.`);
  if (file === FRONT_PAGE && !(await response.clone().text()).includes(RELEASE.entry))
    throw new Error("index.html is of another release.");
  // A copy forgets that the host redirected, which a navigation would refuse.
  return new Response(response.body, response);
}

/** If any file fails, the release before stays in use, and the next visit tries again. */
async function install(): Promise<void> {
  const cache = await caches.open(CACHE);
  const keep = async (file: string): Promise<void> =>
    cache.put(scope + file, (isImmutable(file) && (await kept(file))) || (await download(file)));
  const queue = RELEASE.files.filter((file) => file !== FRONT_PAGE).values();
  const lane = async (): Promise<void> => {
    for (const file of queue) await keep(file);
  };
  // A few at a time, which leaves connections free for the page.
  await Promise.all([lane(), lane(), lane()]);
  for (const file of RELEASE.onDemand) if (await kept(file)) await keep(file);
  // Last, so that a cache with a front page is a whole one.
  await keep(FRONT_PAGE);
}

/** Oldest first. */
const releases = async (): Promise<string[]> => (await caches.keys()).filter((name) => name.startsWith(FAMILY));

/** The browser waits with this until every tab under the worker before has closed, so none loses its files. */
async function activate(): Promise<void> {
  for (const name of await releases()) if (name !== CACHE && !worker.registration.installing) await caches.delete(name);
  await worker.clients.claim();
}

/** From the newest whole release, which may be that of a worker that still waits. */
async function newestCopy(file: string): Promise<Response | undefined> {
  for (const name of (await releases()).reverse()) if (await kept(FRONT_PAGE, name)) return kept(file, name);
  return undefined;
}

async function downloadAndKeep(file: string): Promise<Response> {
  const response = await download(file);
  // With no room for it, the page still gets it.
  await (await caches.open(CACHE)).put(scope + file, response.clone()).catch(() => undefined);
  return response;
}

/** The network comes first where it matters, so that a reload always brings the newest release. */
async function answer(request: Request, file: string): Promise<Response> {
  const copy = await (isImmutable(file) ? kept(file) : newestCopy(file)).catch(() => undefined);
  if (!copy) return RELEASE.onDemand.includes(file) ? downloadAndKeep(file) : fetch(request);
  if (isImmutable(file)) return copy;
  return Promise.race([
    fetch(request, { cache: "no-cache" }).then(
      (response) => (response.status < 500 ? response : copy),
      () => copy,
    ),
    new Promise<Response>((resolve) => setTimeout(resolve, PATIENCE_MILLISECONDS, copy)),
  ]);
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));
worker.addEventListener("fetch", (event) => {
  const { method, url } = event.request;
  if (method !== "GET" || !url.startsWith(scope)) return;
  const file = url.slice(scope.length).replace(/[?#].*/s, "") || FRONT_PAGE;
  if (isImmutable(file) || RELEASE.files.includes(file)) event.respondWith(answer(event.request, file));
});

export {};
