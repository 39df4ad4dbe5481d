import { scorePlan, solve } from "../engine/index.ts";
import { type ConfigFlags, configFrom } from "./config.ts";
import { checkOutput, savePlan } from "./output.ts";
import { loadProblem } from "./problem.ts";
import { ProgressLine } from "./progress.ts";
import { resultJson, resultText } from "./report.ts";

interface SolveFlags extends ConfigFlags {
  readonly option?: readonly string[];
  readonly start?: string;
  readonly out?: string;
  readonly json?: boolean;
}

export async function solveCommand(exampleId: string, names: readonly string[], flags: SolveFlags): Promise<void> {
  const config = await configFrom(flags);
  if (flags.out !== undefined) await checkOutput(flags.out, flags.config ? [...names, flags.config] : names);
  const { example, problem } = await loadProblem(exampleId, names, flags.option, flags.start);

  const progress = process.stderr.isTTY && process.env.TERM !== "dumb" ? new ProgressLine(process.stderr) : undefined;
  const options = { signal: interruption(), onEvent: progress?.show };
  const found = await solve(example.model, problem, config, options).finally(() => progress?.clear());
  // An interrupted run of a simple scorer has no costs by rule.
  const result =
    found.rules.length > 0 ? found : { ...found, rules: scorePlan(example.model, found.plan, config).rules };

  // The score is printed even when the disk fails.
  try {
    if (flags.out !== undefined) await savePlan(flags.out, example, result);
  } finally {
    console.log(flags.json ? JSON.stringify(resultJson(example.id, result)) : resultText(result));
  }
}

/** Aborts on Ctrl-C or a request to end. It keeps listening, because npm passes the same Ctrl-C on a second time. */
function interruption(): AbortSignal {
  const controller = new AbortController();
  for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => controller.abort());
  return controller.signal;
}
