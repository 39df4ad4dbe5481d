import { describeModel, ModelError, scorePlan } from "../engine/index.ts";
import { InputError } from "../formats/input-error.ts";
import { readSettings } from "../settings/read.ts";
import { type ConfigFlags, configFrom } from "./config.ts";
import { readSource } from "./disk.ts";
import { interruption } from "./interruption.ts";
import { logEvent } from "./log.ts";
import { checkFormat, checkOutput, savePlan } from "./output.ts";
import { ProgressLine } from "./progress.ts";
import type { QueueFlags } from "./queue/solve.ts";
import { resultJson, resultText } from "./report.ts";
import { loadStart, type StartFlags } from "./start.ts";
import { notify } from "./terminal.ts";
import { solveOnThreads } from "./threads.ts";

interface SolveFlags extends ConfigFlags, QueueFlags, StartFlags {
  readonly config?: string;
  readonly out?: string;
  readonly json?: boolean;
}

export async function solveCommand(exampleId: string, names: readonly string[], flags: SolveFlags): Promise<void> {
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
  for (const { sentence } of describeModel(example.model, problem, { weights: config.weights, disruption })
    .shortfalls) {
    notify(`No plan can be feasible. ${sentence}`);
  }

  const live = !config.log && process.stderr.isTTY && process.env.TERM !== "dumb";
  const progress = live ? new ProgressLine(process.stderr) : undefined;
  const options = { disruption, signal: interruption(), onEvent: config.log ? logEvent : progress?.show };
  const saveBest = async (error: unknown): Promise<never> => {
    if (error instanceof ModelError && error.best && flags.out !== undefined) {
      await savePlan(flags.out, example, error.best);
      notify(`the best plan up to the fault scores ${error.best.score}, and has been saved.`);
    }
    throw error;
  };
  const queue = flags.queue === undefined ? undefined : await import("./queue/solve.ts");
  const found = queue
    ? await queue.solveOnQueue({ example, problem }, names, config, flags, options.signal)
    : await solveOnThreads(example, problem, config, options)
        .finally(() => progress?.clear())
        .catch(saveBest);
  // An interrupted run of a simple scorer has no costs by rule.
  const result =
    found.rules.length > 0
      ? found
      : { ...found, rules: scorePlan(example.model, found.plan, { ...config, disruption }).rules };

  // The score is printed even when the disk fails.
  try {
    if (flags.out !== undefined) await savePlan(flags.out, example, result);
  } finally {
    console.log(flags.json ? JSON.stringify(resultJson(example, result)) : resultText(result));
  }
}
