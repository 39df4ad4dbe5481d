import { once } from "node:events";
import { createServer, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { InputError } from "../formats/input-error.ts";
import { lookAt } from "./disk.ts";
import { print } from "./streams.ts";

const SITE = fileURLToPath(new URL("../../site", import.meta.url));
const LOOPBACK = "127.0.0.1";

/** Serves the built app's files, and nothing else, until the process is ended. */
export async function appCommand({ port }: { readonly port: number }): Promise<void> {
  if (!(await lookAt(join(SITE, "index.html")))) throw new InputError("The app is not built. Run: npm run build");
  const { default: sirv } = await import("sirv");
  // With `dev`, a browser asks again for each file, so it sees an update of the package at once.
  const server = createServer(guarded(sirv(SITE, { dev: true, etag: true }))).listen(port, LOOPBACK);
  await once(server, "listening").catch(({ code, message }: NodeJS.ErrnoException) => {
    const cause = code === "EADDRINUSE" ? "is in use" : `cannot be used (${message})`;
    throw new InputError(`Port ${port} ${cause}. Choose another with --port.`);
  });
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
