import { expose } from "comlink";
import type { CatalogueAccess } from "../src/files/download.ts";
import { exposeModel } from "../src/threads/index.ts";
import { withLocatedErrors } from "./located.ts";
import { bundledPlanners, ownPlanner } from "./planners.ts";
import { createService } from "./service.ts";

const CACHE = "plansmith-datasets-v1";
const DOWNLOAD_MILLISECONDS = 60_000;
const ISLAND_GRACE_MILLISECONDS = 2000;

// The name of a worker for a user's planner goes on with the address of its script.
const [role, script] = self.name.split(" ") as [string, string?];
const planners = script
  ? ownPlanner("own", async () => (await import("./own-code.ts")).importPlanner(script))
  : bundledPlanners;

const catalogue: CatalogueAccess = {
  fetch: ({ url }) => fetch(url, { referrerPolicy: "no-referrer", signal: AbortSignal.timeout(DOWNLOAD_MILLISECONDS) }),
  cache: {
    async get(sha256) {
      const response = await (await caches.open(CACHE)).match(`/${sha256}`);
      return response && new Uint8Array(await response.arrayBuffer());
    },
    put: async (sha256, bytes) => (await caches.open(CACHE)).put(`/${sha256}`, new Response(new Uint8Array(bytes))),
  },
};

// A call that cannot be read would never be answered. As a crash, it reaches whoever started this worker.
addEventListener("messageerror", () => {
  throw new Error("A message could not be read.");
});

/**
 * The page ends this worker as soon as its run is over, and its islands go with it. If one of them is being ended just
 * then, Chromium may never finish ending this worker. So ending an island waits for that moment to pass.
 */
function spawnIsland(): Worker {
  // An island runs this same script, since another would need its own bundle of every example.
  const worker = new Worker(location.href, { type: "module", name: self.name.replace(role, "island") });
  const terminate = worker.terminate.bind(worker);
  worker.terminate = () => void setTimeout(terminate, ISLAND_GRACE_MILLISECONDS);
  return worker;
}

if (role === "island") exposeModel(async (id) => (await planners.load(id)).model);
else {
  const service = createService(planners, catalogue, spawnIsland);
  expose(script ? withLocatedErrors(service, script) : service);
}
