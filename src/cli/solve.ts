import { readSettings } from "../config-files/read.ts";
import { describeShortfalls } from "../engine/explain/describe.ts";
import type { Disruption, Result, SolverConfig, SolverEvent } from "../engine/index.ts";
import type { Opened } from "../files/open.ts";
import { InputError } from "../formats/input-error.ts";
import { summaryOf } from "../planner/day/summary.ts";
import { type ConfigFlags, configFrom } from "./config.ts";
import { readSource } from "./disk.ts";
import { interruption } from "./interruption.ts";
import { logEvent } from "./log.ts";
import { checkFormat, checkOutput, savePlan } from "./output.ts";
import { ProgressLine } from "./progress.ts";
import type { QueueFlags } from "./queue/solve.ts";
import { resultJson, resultText } from "./report.ts";
import { Rescue } from "./rescue.ts";
import { loadStart, type StartFlags } from "./start.ts";
import { print } from "./streams.ts";
import { summaryText } from "./summary.ts";
import { notify } from "./terminal.ts";
import { solveOnThreads } from "./threads.ts";

const MOST_UNPLACED = 10;

interface SolveFlags extends ConfigFlags, QueueFlags, StartFlags {
  readonly config?: string;
  readonly out?: string;
  readonly json?: boolean;
}

export async function solveCommand(exampleId: string, names: readonly string[], flags: SolveFlags): Promise<void> {
  const startedAt = performance.now();
  if (flags.seeds && flags.queue === undefined) throw new InputError("--seeds needs --queue. One seed is --seed.");
  if (flags.disruption !== undefined && flags.queue !== undefined) {
    throw new InputError("A queued run cannot price disruption. Leave out --queue or --disruption.");
  }
  const file = flags.config === undefined ? undefined : await readSource(flags.config);
  if (flags.out !== undefined) await checkOutput(flags.out, flags.config ? [...names, flags.config] : names);
  const { example, problem, disruption } = await loadStart(exampleId, names, flags);
  if (flags.out !== undefined) await checkFormat(flags.out, example, problem);
  const settings = file && readSettings(file, example, problem);
  const config = configFrom(flags, settings?.config);
  for (const notice of settings?.notices ?? []) notify(notice);
  for (const { sentence } of describeShortfalls(example.model, problem, { weights: config.weights, disruption })) {
    notify(`No plan can be feasible. ${sentence}`);
  }

  const rescue = new Rescue(example, flags.out);
  try {
    const found =
      flags.queue === undefined
        ? await solveHere({ example, problem }, config, disruption, rescue)
        : await (await import("./queue/solve.ts")).solveOnQueue(
            { example, problem },
            names,
            config,
            flags,
            interruption(),
          );
    // Reading and checking the files are part of the time taken. A queue's time is its best run's.
    const result =
      flags.queue === undefined ? Object.assign(found, { seconds: (performance.now() - startedAt) / 1000 }) : found;
    // The score is printed even when the disk fails.
    try {
      if (flags.out !== undefined) await savePlan(flags.out, example, result);
    } finally {
      print(
        flags.json ? JSON.stringify(resultJson(example, result)) : resultText(result) + inOwnTerms(example, result),
      );
    }
  } finally {
    rescue.close();
  }
}

/** The figures and the unplaced work of a planner that has a summary. */
function inOwnTerms(example: Opened["example"], { plan }: Result<unknown>): string {
  const text = example.summary && summaryText({ ...summaryOf(example, plan), tables: [] }, MOST_UNPLACED);
  return text ? `\n\n${text}` : "";
}

function solveHere(
  { example, problem }: Opened,
  config: SolverConfig,
  disruption: Disruption | undefined,
  rescue: Rescue,
): Promise<Result<unknown>> {
  const live = !config.log && process.stderr.isTTY && process.env.TERM !== "dumb";
  const progress = live ? new ProgressLine(process.stderr) : undefined;
  const show = config.log ? logEvent : progress?.show;
  const onEvent = (event: SolverEvent<unknown>): void => {
    rescue.hear(event);
    show?.(event);
  };
  return solveOnThreads(example, problem, config, { disruption, signal: rescue.signal, onEvent })
    .finally(() => progress?.clear())
    .catch((error) => rescue.after(error));
}
