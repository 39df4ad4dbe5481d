import { expose } from "comlink";
import type { CatalogueAccess } from "../src/files/download.ts";
import { exposeModel } from "../src/threads/index.ts";
import { spawnIsland } from "./islands.ts";
import { withLocatedErrors } from "./located-errors.ts";
import { bundledPlanners, ownPlanner } from "./planners.ts";
import { createService } from "./service.ts";

const CACHE = "plansmith-datasets-v1";
const DOWNLOAD_MILLISECONDS = 60_000;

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

if (role === "island") exposeModel(async (id) => (await planners.load(id)).model);
else {
  const service = createService(planners, catalogue, () => spawnIsland("module"));
  expose(script ? withLocatedErrors(service, script) : service);
}
