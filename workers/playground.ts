import { faultOf } from "../src/sandbox/fault.ts";
import type { Message, Order } from "../src/sandbox/protocol.ts";
import { runCode } from "../src/sandbox/run.ts";

// The visitor's frame can lie deep under the engine's.
Error.stackTraceLimit = 100;

// The sandbox's frame hands over a port to the page. One worker serves one run.
addEventListener(
  "message",
  ({ ports: [port] }) => {
    const stopping = new AbortController();
    const send = (message: Message): void => port.postMessage(JSON.stringify(message));
    addEventListener("error", (event) => {
      event.preventDefault();
      send({ type: "failed", fault: faultOf(event.error ?? event.message) });
    });
    addEventListener("unhandledrejection", (event) => {
      event.preventDefault();
      send({ type: "failed", fault: faultOf(event.reason) });
    });
    port.onmessage = ({ data }: MessageEvent<Order>) =>
      data.type === "run" ? runCode(data.code, stopping.signal, send) : stopping.abort();
    send({ type: "started" });
  },
  { once: true },
);
