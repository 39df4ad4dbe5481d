import { randomInt, randomUUID } from "node:crypto";
import { basename } from "node:path";
import { firstSeeds } from "../../benchmark/definition.ts";
import { type ProblemData, packed } from "../../benchmark/problem-data.ts";
import { type Measured, type Outcome, succeeded } from "../../benchmark/results.ts";
import { snapshotOf } from "../../benchmark/run.ts";
import { type Result, restorePlan, Score, type SolverConfig, scorePlan } from "../../engine/index.ts";
import type { Opened } from "../../files/open.ts";
import { InputError } from "../../formats/input-error.ts";
import type { Source } from "../../formats/source.ts";
import { readSource } from "../disk.ts";
import { addressOf, isOwnModel } from "../own-model/load.ts";
import { complain } from "../terminal.ts";
import { Dispatcher } from "./dispatcher.ts";

export interface QueueFlags {
  readonly queue?: string;
  readonly seeds?: number;
  readonly start?: string;
}

/** Solves with several seeds on the queue's workers. The result is the best run's, with its plan scored again here. */
export async function solveOnQueue(
  opened: Opened,
  files: readonly string[],
  config: SolverConfig,
  flags: QueueFlags,
  signal: AbortSignal,
): Promise<Result<unknown>> {
  const { example, problem } = opened;
  if (config.log) throw new InputError("Workers send no log. Leave out --log, or --queue.");
  if ((config.threads ?? 1) > 1) throw new InputError("On a queue each run has one thread. Use --seeds instead.");
  if (config.phases?.some(({ type }) => type === "pareto")) {
    throw new InputError("Workers send one plan, not a Pareto front. Leave out that phase, or --queue.");
  }
  const data = await problemData(opened, files, flags.start);
  const finished: Measured[] = [];
  const failures: string[] = [];
  const dispatcher = await Dispatcher.open(flags.queue as string, addressOf(example));
  try {
    const first = config.seed ?? (config.mode === "random" ? randomInt(2 ** 32) : 1);
    const orders = firstSeeds(flags.seeds ?? ((await dispatcher.capacity()) || 1), first).map((seed) => ({
      key: randomUUID(),
      job: { model: addressOf(example), problem: data, config: { ...config, seed }, warmUpSeconds: 0, keepPlan: true },
      async finish(outcome: Outcome) {
        if (succeeded(outcome)) finished.push(outcome);
        else failures.push(outcome.error);
        complain(`seed ${seed}: ${succeeded(outcome) ? `${outcome.score} on ${outcome.machine.name}` : outcome.error}`);
      },
    }));
    await dispatcher.dispatch(orders, signal, "stop");
  } finally {
    await dispatcher.close();
  }
  // Among equals the lowest seed wins, not the fastest worker.
  const [best] = finished.sort((a, b) => Score.parse(b.score).compare(Score.parse(a.score)) || a.seed - b.seed);
  if (!best?.plan) throw new InputError(failures.length > 0 ? "Every run failed." : "No worker had found a plan yet.");
  const { reason, seed, seconds, moves, steps } = best;
  const scored = scorePlan(example.model, restorePlan(example.model, problem, snapshotOf(best.plan)), config);
  return { ...scored, reason, seed, seconds, moves, steps };
}

async function problemData(
  { example, problem }: Opened,
  files: readonly string[],
  start?: string,
): Promise<ProblemData> {
  if (!isOwnModel(example)) return packed(example, problem);
  const read = async (path: string): Promise<Source> => ({ name: basename(path), text: (await readSource(path)).text });
  return { sources: await Promise.all(files.map(read)), start: start === undefined ? undefined : await read(start) };
}
