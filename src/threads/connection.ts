import { ModelError } from "../engine/model/errors.ts";
import type { Connect, News } from "../engine/parallel/messages.ts";

/** A Web Worker, or a `Worker` of `node:worker_threads`. */
export interface WorkerLike {
  postMessage(message: unknown): void;
  terminate(): unknown;
}

interface WebWorker {
  addEventListener(
    type: string,
    listener: (event: { data?: unknown; message?: string; error?: unknown; preventDefault(): void }) => void,
  ): void;
}

interface NodeWorker {
  on(type: string, listener: (value: unknown) => void): void;
}

/** Messages travel under this key, so that a worker can serve something else as well. */
export type Envelope<Content> = { readonly plansmith?: Content } | null | undefined;

const UNREADABLE = "A message from it could not be read.";

/** Starts an island in a new worker. Closing the connection ends that worker. */
export const islandIn =
  (spawn: () => WorkerLike): Connect =>
  (hear, died) => {
    const worker = spawn();
    let ready = false;
    const open = (message: unknown): void => {
      const news = (message as Envelope<News>)?.plansmith;
      ready ||= news?.kind === "ready";
      if (news) hear(news);
    };
    if ("on" in worker) {
      const thread = worker as unknown as NodeWorker;
      thread.on("message", open);
      thread.on("error", (error) => died(error instanceof Error ? error.message : String(error), error));
      thread.on("messageerror", (error) => died(UNREADABLE, error));
      thread.on("exit", (code) =>
        died(
          ready
            ? `It exited with code ${code}.`
            : `It exited with code ${code} before it was ready. Its file must call exposeModel.`,
        ),
      );
    } else {
      const web = worker as unknown as WebWorker;
      web.addEventListener("message", ({ data }) => open(data));
      web.addEventListener("messageerror", () => died(UNREADABLE));
      web.addEventListener("error", (event) => {
        // Left alone, the error would also be thrown in this thread, which may be a worker itself.
        event.preventDefault();
        died(event.message || "Its script could not be loaded.", event.error ?? undefined);
      });
    }
    return {
      send(order) {
        try {
          worker.postMessage({ plansmith: order });
        } catch (error) {
          throw new ModelError(
            `A problem for a worker must be plain data, without functions. ${(error as Error).message}`,
          );
        }
      },
      close: () => void worker.terminate(),
    };
  };
