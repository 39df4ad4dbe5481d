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
    listener: (event: { data?: unknown; message?: string; preventDefault(): void }) => void,
  ): void;
}

interface NodeWorker {
  on(type: string, listener: (value: unknown) => void): void;
}

/** Messages travel under this key, so that a worker can serve something else as well. */
export type Envelope<Content> = { readonly plansmith?: Content } | null | undefined;

/** An island in a new worker, which ends with the line. */
export const islandIn =
  (spawn: () => WorkerLike): Connect =>
  (hear, died) => {
    const worker = spawn();
    const open = (message: unknown): void => {
      const news = (message as Envelope<News>)?.plansmith;
      if (news) hear(news);
    };
    if ("on" in worker) {
      const thread = worker as unknown as NodeWorker;
      thread.on("message", open);
      thread.on("error", (error) => died(error instanceof Error ? error.message : String(error)));
      thread.on("exit", () => died("It ended early. Its file must call exposeModel."));
    } else {
      const web = worker as unknown as WebWorker;
      web.addEventListener("message", ({ data }) => open(data));
      web.addEventListener("error", (event) => {
        // Left alone, the error would also be thrown in this thread, which may be a worker itself.
        event.preventDefault();
        died(event.message ?? "Its script could not be loaded.");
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
