import type { SolverEvent } from "../engine/index.ts";
import { printable } from "./terminal.ts";

/** Writes the events of the `log` setting to standard error. */
export function logEvent(event: SolverEvent<unknown>): void {
  const line = lineFor(event);
  if (line !== undefined) process.stderr.write(`${event.seconds.toFixed(3).padStart(8)} s  ${printable(line)}\n`);
}

function lineFor(event: SolverEvent<unknown>): string | undefined {
  switch (event.type) {
    case "log":
      return event.message;
    case "step":
      return `  step to ${event.score}: ${event.move}`;
    case "move":
      return `    ${event.verdict} ${event.score ?? "unpriced"}: ${event.move}`;
    default:
      return undefined;
  }
}
