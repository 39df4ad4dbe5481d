import { InputError } from "../formats/input-error.ts";
import { quote } from "../formats/message-text.ts";

/** The server whose address the user gave. */
export interface Server {
  /** Asks for a path below that address. `body` is the answer as JSON, if it is that. Only failing to get one throws. */
  get(path: string): Promise<{ readonly status: number; readonly body: unknown }>;
  /** Tells how much of the work is done, from 0 to 1. */
  progress(share: number): void;
}

/** What a lookup found: tables that replace the problem's own, and what the user should know about them. */
export interface Found<Problem> {
  readonly tables: Partial<Problem>;
  readonly notices?: readonly string[];
}

/** Fills tables from a server, when the user asks for that and gives its address. */
export interface Lookup<Problem> {
  /** Such as "Road times". */
  readonly title: string;
  /** What kind of server it needs, and what is sent there. */
  readonly help: string;
  /** An address of the right form. It is shown, and never used. */
  readonly example: string;
  /** To refuse or give up, throw an `InputError`. The problem then stays as it is. */
  run(problem: Problem, server: Server): Promise<Found<Problem>>;
}

const PATIENCE_SECONDS = 30;

/** Throws an `InputError` if the address is none of a web server. It sends nothing until it is asked to. */
export function serverAt(address: string, progress: Server["progress"] = () => {}, seconds = PATIENCE_SECONDS): Server {
  const base = URL.canParse(address.trim()) ? new URL(address.trim()) : undefined;
  if (!base || !/^https?:$/.test(base.protocol) || base.username || base.password) {
    throw new InputError(
      `${quote(address)} is no address of a server. It should start with http:// or https://, and hold no password.`,
    );
  }
  async function get(path: string): ReturnType<Server["get"]> {
    const { origin, pathname, search, host } = base as URL;
    // A key that the server wants stays at the end of every request.
    const key = search && (path.includes("?") ? `&${search.slice(1)}` : search);
    const url = `${origin}${pathname.replace(/\/$/, "")}/${path}${key}`;
    const signal = AbortSignal.timeout(1000 * seconds);
    let answer: [Response, string];
    try {
      // The data goes to the server that was named, and to no other that it may point to.
      const response = await fetch(url, { signal, credentials: "omit", redirect: "manual" });
      answer = [response, await response.text()];
    } catch {
      throw new InputError(
        signal.aborted
          ? `${host} did not answer within ${seconds} seconds. It may be busy, so try again later.`
          : `${host} could not be reached. Check the address, and that the server runs. ` +
              "For a browser, it must also allow other sites (CORS), and use https:// if this page does.",
      );
    }
    const [{ status, type }, text] = answer;
    if (type === "opaqueredirect" || (status >= 300 && status < 400))
      throw new InputError(`${host} points to another address, and nothing was sent there. Give that one instead.`);
    try {
      return { status, body: JSON.parse(text) };
    } catch {
      return { status, body: undefined };
    }
  }
  return { get, progress };
}
