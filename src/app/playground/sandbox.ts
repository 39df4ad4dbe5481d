import { expose, releaseProxy, transfer, wrap } from "comlink";
import { MOST, type Note, readNote, type Start } from "../../sandbox/notes.ts";
import type { ThreadName, WorkerHandle } from "../state/host.ts";
import { checked, checkedError, checkedIntroduction } from "./untrusted.ts";

type Method = (...given: unknown[]) => Promise<unknown>;

/** Beyond its answers, a thread sends its output, its warnings and about ten updates a second. */
const MOST_MESSAGES = { atOnce: 2 * MOST.logLines, perSecond: 100 };

/** Starts a worker inside public/sandbox.html. The browser ends the worker with the frame. */
function frameFor(script: string, name: ThreadName, start: Start, ports: MessagePort[]): HTMLElement {
  const frame = Object.assign(document.createElement("iframe"), {
    src: "./sandbox.html",
    hidden: true,
    title: "Sandbox",
  });
  // An opaque origin has no name to address.
  frame.onload = () =>
    frame.contentDocument?.querySelector("iframe")?.contentWindow?.postMessage({ script, name, start }, "*", ports);
  return document.body.appendChild(frame);
}

/**
 * A solver thread for untrusted code. The page's end talks to a stand-in in the page, which passes each call on and
 * checks the answer. Nothing of the page is exposed to the sandbox: Comlink lets the other side follow any path from
 * an exposed object, and `constructor` leads from a callback to running code.
 */
export function startSandbox(script: string, name: ThreadName, start: Start, hear: (note: Note) => void): WorkerHandle {
  const [page, calls, notes] = [new MessageChannel(), new MessageChannel(), new MessageChannel()];
  const frame = frameFor(script, name, start, [calls.port2, notes.port2]);
  const service = wrap(calls.port1) as unknown as Record<string, Method> & { [releaseProxy](): void };
  const ports = new Set([page.port1, page.port2, calls.port1, notes.port1]);

  function terminate(): void {
    if (!frame.isConnected) return;
    frame.remove();
    service[releaseProxy]();
    for (const port of ports) port.close();
    // Whoever still waits for an answer hears of it, as of a worker that has died.
    page.port1.dispatchEvent(new ErrorEvent("error", { message: "The sandbox was ended." }));
  }

  function refuse(message: string): void {
    hear({ type: "error", fault: { title: "The code was ended", message } });
    terminate();
  }

  const began = performance.now();
  let credit = MOST_MESSAGES.atOnce;
  function count(): void {
    if (--credit + (MOST_MESSAGES.perSecond * (performance.now() - began)) / 1000 < 0)
      refuse("It sent the page too many messages.");
  }
  calls.port1.addEventListener("message", count);
  notes.port1.onmessage = ({ data }) => {
    const note = readNote(data);
    if (note) hear(note);
    else refuse("It sent the page a message that it cannot show.");
    count();
  };

  /** A port through which the sandbox may call back until `release` is called. */
  function portFor(callback: Method): { port: MessagePort; release(): void } {
    const { port1, port2 } = new MessageChannel();
    ports.add(port1);
    port1.onmessage = async ({ data }) => {
      count();
      try {
        await callback(checked(data, start.key));
        port1.postMessage(null);
      } catch (error) {
        refuse(checkedError(error).message);
      }
    };
    function release(): void {
      // Messages on different ports have no order, so a call's last progress can arrive after its answer.
      port1.onmessage = null;
      port1.close();
      ports.delete(port1);
      (callback as unknown as typeof service)[releaseProxy]();
    }
    return { port: port2, release };
  }

  async function pass(method: string, given: unknown[]): Promise<unknown> {
    credit++;
    const releases: (() => void)[] = [];
    const sent = given.map((one) => {
      if (typeof one !== "function") return one;
      const { port, release } = portFor(one as Method);
      releases.push(release);
      return transfer(port, [port]);
    });
    try {
      const answer = await service[method](...sent);
      return method === "introduce" ? checkedIntroduction(answer, start.key) : checked(answer, start.key);
    } catch (error) {
      throw checkedError(error);
    } finally {
      for (const release of releases) release();
    }
  }

  const standIn = new Proxy({}, { get: (_, method) => (typeof method === "string" ? passing(method) : undefined) });
  const passing =
    (method: string): Method =>
    (...given) =>
      pass(method, given);
  expose(standIn, page.port2);
  return Object.assign(page.port1, { terminate });
}
