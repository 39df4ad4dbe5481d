import workerScript from "../../../workers/playground.ts?script";
import { type Message, type Order, readMessage } from "../../sandbox/protocol.ts";

/** Far above what a run sends: its output, its warnings, and twenty reports a second. */
const MOST_MESSAGES = { atOnce: 500, perSecond: 100 };

/** One run of untrusted code, in a worker inside public/sandbox.html. The browser ends the worker with the frame. */
export class Sandbox {
  private readonly frame = document.createElement("iframe");
  private readonly port: MessagePort;

  constructor(code: string, onMessage: (message: Message) => void) {
    const { port1, port2 } = new MessageChannel();
    const began = performance.now();
    let heard = 0;
    this.port = port1;
    port1.onmessage = ({ data }) => {
      const flood = ++heard > MOST_MESSAGES.atOnce + (MOST_MESSAGES.perSecond * (performance.now() - began)) / 1000;
      const message = flood ? undefined : readMessage(data);
      const complaint = `The code sent the page ${flood ? "too many messages" : "a message that it cannot show"}.`;
      onMessage(message ?? { type: "failed", fault: { title: "The run was ended", message: complaint } });
    };
    this.order({ type: "run", code });
    Object.assign(this.frame, { src: "./sandbox.html", hidden: true, title: "Sandbox" });
    // An opaque origin has no name to address.
    this.frame.onload = () =>
      this.frame.contentDocument?.querySelector("iframe")?.contentWindow?.postMessage(workerScript, "*", [port2]);
    document.body.append(this.frame);
  }

  /** Asks for the best plan so far. Code in an endless loop never hears it. */
  stop(): void {
    this.order({ type: "stop" });
  }

  kill(): void {
    this.port.onmessage = null;
    this.port.close();
    this.frame.remove();
  }

  private order(order: Order): void {
    this.port.postMessage(order);
  }
}
