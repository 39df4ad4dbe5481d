import { type Profile, profileRules } from "../engine/index.ts";
import { plural } from "../formats/words.ts";
import { readSettings } from "../settings/read.ts";
import { type ConfigFlags, configFrom } from "./config.ts";
import { readSource } from "./disk.ts";
import { loadProblem } from "./problem.ts";
import { print } from "./streams.ts";
import { notify, printable, table } from "./terminal.ts";

const USUAL_SECONDS = 3;

interface ProfileFlags extends ConfigFlags {
  readonly config?: string;
  readonly option?: readonly string[];
  readonly start?: string;
  readonly json?: boolean;
}

export async function profileCommand(exampleId: string, names: readonly string[], flags: ProfileFlags): Promise<void> {
  const { example, problem } = await loadProblem(exampleId, names, flags.option, flags.start);
  const settings =
    flags.config === undefined ? undefined : readSettings(await readSource(flags.config), example, problem);
  for (const notice of settings?.notices ?? []) notify(notice);
  const profile = await profileRules(example.model, problem, configFrom(flags, settings?.config, USUAL_SECONDS));
  print(flags.json ? JSON.stringify(profile) : printable(profileText(profile)));
}

function profileText({ rules, derivedSeconds, otherSeconds, seconds, moves }: Profile): string {
  const time = (part: number): number[] => [Math.round((100 * part) / seconds) || 0, Math.round(part * 1000)];
  const rows = [
    ["rule", "%", "ms", "runs", "reuses work charged to"],
    ...rules.map((rule) => [rule.name, ...time(rule.seconds), rule.runs, rule.reuses.join(", ")]),
    ...(derivedSeconds > 0 ? [["(derived variables)", ...time(derivedSeconds), "", ""]] : []),
    ["(moves, search and setting up)", ...time(otherSeconds), "", ""],
  ];
  return `${table(rows)}\n${plural(moves, "move")} in ${seconds.toFixed(1)} s, not counting the time to measure.`;
}
