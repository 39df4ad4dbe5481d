import { type SolverConfig, solve } from "../src/engine/index.ts";
import { findExample } from "../src/examples/registry.ts";
import type { Source } from "../src/formats/source.ts";

/** One timed run. It is plain data, so that it can be sent to a fresh process or worker. */
export interface Trial {
  readonly example: string;
  /** The problem's files, or the size of one to generate. */
  readonly problem: readonly Source[] | number;
  readonly seed?: number;
  readonly config: SolverConfig;
  /** Aborts the run this many milliseconds after its first phase starts. */
  readonly abortAfter?: number;
}

export interface Figures {
  /** Of local search, leaving out the first second, in which the runtime is still compiling. */
  readonly movesPerSecond: number;
  readonly seconds: number;
  readonly score: string;
  /** From when the abort was due until the run returned. */
  readonly stopMilliseconds: number;
  /** Peak resident memory, where the host can tell. */
  readonly megabytes?: number;
}

export async function runTrial({ example: id, problem, seed = 1, config, abortAfter }: Trial): Promise<Figures> {
  const example = await findExample(id).load();
  const given = typeof problem === "number" ? example.generate(problem, seed) : example.readProblem(problem);
  const stop = new AbortController();
  let due = Number.NaN;
  let searchFrom = 0;
  let warm: { moves: number; seconds: number } | undefined;
  const result = await solve(example.model, given, config, {
    signal: stop.signal,
    onEvent({ type, moves, seconds }) {
      if (moves === 0) searchFrom = seconds;
      else if (seconds >= searchFrom + 1) warm ??= { moves, seconds };
      if (type !== "phase" || abortAfter === undefined || !Number.isNaN(due)) return;
      due = performance.now() + abortAfter;
      setTimeout(() => stop.abort(), abortAfter);
    },
  });
  const from = warm ?? { moves: 0, seconds: searchFrom };
  return {
    movesPerSecond: (result.moves - from.moves) / (result.seconds - from.seconds),
    seconds: result.seconds,
    score: String(result.score),
    stopMilliseconds: performance.now() - due,
  };
}
