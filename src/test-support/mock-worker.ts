import { EventEmitter } from "node:events";
import type { Model } from "../engine/index.ts";
import { createIsland } from "../engine/parallel/island.ts";
import type { News, Order } from "../engine/parallel/messages.ts";
import type { WorkerLike } from "../threads/index.ts";

/** Stands in for a worker thread: the same messages, cloned, in this thread. Once terminated, it is silent. */
export function mockWorker(model: Model<unknown>): EventEmitter & WorkerLike {
  const thread = new EventEmitter();
  let alive = true;
  const later = <Message>(act: (copy: Message) => void, message: Message): void => {
    const copy = structuredClone(message);
    setImmediate(() => alive && act(copy));
  };
  const tell = (plansmith: News): void => later((message) => thread.emit("message", message), { plansmith });
  const obey = createIsland(() => model, tell);
  tell({ kind: "ready" });
  return Object.assign(thread, {
    postMessage: (message: unknown) => later(obey, (message as { plansmith: Order }).plansmith),
    terminate() {
      alive = false;
      obey({ kind: "stop" });
    },
  });
}
