import { once } from "node:events";
import { createServer, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import { InputError } from "../../formats/input-error.ts";
import { print } from "../streams.ts";
import { checkSite, SITE } from "./site.ts";

const LOOPBACK = "127.0.0.1";

/** Serves the built app's files and those of the planner in `file`, and nothing else, until the process is ended. */
export async function appCommand(file: string | undefined, { port }: { readonly port: number }): Promise<void> {
  await checkSite(file);
  const { default: sirv } = await import("sirv");
  // With `dev`, a browser asks again for each file, so it sees an update of the package at once.
  const serveApp = guarded(sirv(SITE, { dev: true, etag: true }));
  const server = createServer().listen(port, LOOPBACK);
  await once(server, "listening").catch(({ code, message }: NodeJS.ErrnoException) => {
    const cause = code === "EADDRINUSE" ? "is in use" : `cannot be used (${message})`;
    throw new InputError(`Port ${port} ${cause}. Choose another with --port.`);
  });
  // The watcher keeps the process alive, so it starts only once the port is sure. Early requests wait for it.
  const serving =
    file === undefined ? serveApp : import("./watch.ts").then(({ watchPlanner }) => watchPlanner(file, serveApp));
  server.on("request", async (request, response) => (await serving)(request, response));
  await serving;
  print(`Plansmith is at http://${LOOPBACK}:${(server.address() as AddressInfo).port}/ until you press Ctrl-C.`);
}

/** Whatever goes wrong with one request ends that request, and not the server. */
const guarded =
  (serve: RequestListener): RequestListener =>
  (request, response) => {
    // A server may always answer with the whole file instead.
    if (!isPlainRange(request.headers.range)) delete request.headers.range;
    response.on("pipe", (file) => {
      file.on("error", () => response.destroy());
      response.on("close", () => file.destroy());
    });
    try {
      serve(request, response);
    } catch {
      response.destroy();
    }
  };

/** The only ranges that sirv reads rightly. It throws on `10-5`, and takes `-5` for the first bytes and `0-0` for all. */
function isPlainRange(range = ""): boolean {
  const [, first, last] = /^bytes=(\d{1,15})-(\d{0,15})$/.exec(range) ?? [];
  return last === "" || Number(last) >= Math.max(1, Number(first));
}
