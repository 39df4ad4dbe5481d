import { inspect } from "./inspect.ts";
import { clip, MOST } from "./notes.ts";

/** A console for the visitor's code. A rule may log millions of times a second, so the output ends after a while. */
export function consoleFor(write: (text: string) => void, isHeard: () => boolean): object {
  let lines = 0;
  const log = (...parts: unknown[]): void => {
    if (!isHeard() || ++lines > MOST.logLines) return;
    write(clip(parts.map((part) => (typeof part === "string" ? part : inspect(part))).join(" ")));
  };
  return { ...console, log, info: log, warn: log, error: log, debug: log, table: log, dir: log };
}
