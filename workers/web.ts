import { expose } from "comlink";
import { createService } from "./service.ts";

const CACHE = "plansmith-datasets-v1";
const DOWNLOAD_MILLISECONDS = 60_000;

expose(
  createService({
    fetch: ({ url }) =>
      fetch(url, { referrerPolicy: "no-referrer", signal: AbortSignal.timeout(DOWNLOAD_MILLISECONDS) }),
    cache: {
      async get(sha256) {
        const response = await (await caches.open(CACHE)).match(`/${sha256}`);
        return response && new Uint8Array(await response.arrayBuffer());
      },
      put: async (sha256, bytes) => (await caches.open(CACHE)).put(`/${sha256}`, new Response(new Uint8Array(bytes))),
    },
  }),
);
