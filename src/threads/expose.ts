import type { Model } from "../engine/builder/builder.ts";
import { createIsland } from "../engine/parallel/island.ts";
import type { Order } from "../engine/parallel/messages.ts";
import type { Envelope } from "./connection.ts";

interface Port {
  postMessage(message: unknown): void;
  addEventListener(type: "message" | "messageerror", listener: (event: { data: unknown }) => void): void;
}

/**
 * Call this in a worker's file, for `solveInWorkers` to run the model there. For a worker that has several, pass a
 * function that finds one by the run's `name`.
 */
export function exposeModel<Problem>(
  model: Model<Problem> | ((name: string) => Model<Problem> | Promise<Model<Problem>>),
): void {
  const serve = (port: Port | null): void => {
    if (!port) throw new Error("exposeModel belongs in a worker's file, not in the main thread.");
    const obey = createIsland(
      (name = "") => (typeof model === "function" ? model(name) : model),
      (news) => port.postMessage({ plansmith: news }),
    );
    port.addEventListener("message", ({ data }) => {
      const order = (data as Envelope<Order>)?.plansmith;
      if (order) obey(order);
    });
    // An order that is lost would never be answered.
    port.addEventListener("messageerror", () =>
      port.postMessage({ plansmith: { kind: "failed", name: "Error", message: "It could not read a message." } }),
    );
    port.postMessage({ plansmith: { kind: "ready" } });
  };
  if ("WorkerGlobalScope" in globalThis) serve(globalThis as unknown as Port);
  else if ("document" in globalThis) serve(null);
  else {
    // Named in a variable, so that a bundler for the browser leaves it alone.
    const threads = "node:worker_threads";
    import(/* @vite-ignore */ /* webpackIgnore: true */ threads).then(({ parentPort }) => serve(parentPort));
  }
}
