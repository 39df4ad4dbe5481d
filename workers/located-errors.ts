import type { SolverService } from "./protocol.ts";

/** The user's frame can lie deep under the engine's. */
const MOST_FRAMES = 100;

/** The same service, whose errors start with their file and line if the user's `script` threw them. */
export function withLocatedErrors(service: SolverService, script: string): SolverService {
  Error.stackTraceLimit = MOST_FRAMES;
  const calls = Object.entries(service).map(([name, call]) => [
    name,
    async (...given: unknown[]): Promise<unknown> => {
      try {
        return await call(...given);
      } catch (error) {
        throw await (await import("../src/files/code-fault.ts")).locatedIn(script, error);
      }
    },
  ]);
  return Object.fromEntries(calls);
}
