/** What the engine needs of its host, which browsers, workers and Node all offer in some form. */
interface Host {
  setImmediate?(resume: () => void): unknown;
  MessageChannel: new () => {
    port1: { onmessage: (() => void) | null; close(): void };
    port2: { postMessage(message: null): void };
  };
}

/** Lets waiting messages and timers through. Browsers would hold a timer of our own back by 4 ms or more. */
export function yieldToEventLoop(): Promise<void> {
  const host = globalThis as unknown as Host;
  return new Promise((resume) => {
    if (host.setImmediate) host.setImmediate(resume);
    else {
      const { port1, port2 } = new host.MessageChannel();
      port1.onmessage = () => {
        port1.close();
        resume();
      };
      port2.postMessage(null);
    }
  });
}
