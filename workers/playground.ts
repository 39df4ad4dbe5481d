import { expose } from "comlink";
import { faultOf } from "../src/sandbox/fault.ts";
import type { Note, Start } from "../src/sandbox/notes.ts";
import { exposeModel } from "../src/threads/index.ts";
import { spawnIsland } from "./islands.ts";
import { modelIn, sandboxService } from "./sandbox-service.ts";

// A solver thread inside public/sandbox.html. It can load nothing, so this script holds all that it needs.

// The visitor's frame can lie deep under the engine's.
Error.stackTraceLimit = 100;

/** The page takes no calls from here, so it gives a port for each callback, and answers once it has called that. */
const callbackAt =
  (port: MessagePort) =>
  (value: unknown): Promise<void> =>
    new Promise((resolve) => {
      port.onmessage = () => resolve();
      port.postMessage(value);
    });

function serve({ data: start, ports: [calls, notes] }: MessageEvent<Start>): void {
  const tell = (note: Note): void => notes.postMessage(note);
  const tellOf = (event: Event, error: unknown): void => {
    event.preventDefault();
    tell({ type: "error", fault: faultOf(error) });
  };
  addEventListener("error", (event) => tellOf(event, event.error ?? event.message));
  addEventListener("unhandledrejection", (event) => tellOf(event, event.reason));
  tell({ type: "started" });

  function startIsland(): Worker {
    const island = spawnIsland("classic");
    island.postMessage(start);
    return island;
  }
  const service = sandboxService(start, { tell, startIsland, isFirst: self.name === "helper" });
  const methods = Object.entries(service).map(([name, method]) => [
    name,
    (...given: unknown[]) => method(...given.map((one) => (one instanceof MessagePort ? callbackAt(one) : one))),
  ]);
  expose(Object.fromEntries(methods), calls);
}

const serveIsland = ({ data }: MessageEvent<Start>): void => exposeModel(() => modelIn(data.code));

addEventListener("message", self.name === "island" ? serveIsland : serve, { once: true });
