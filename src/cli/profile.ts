import { readSettings } from "../config-files/read.ts";
import { rankMoves } from "../config-files/search-words.ts";
import { describeModel, type MoveKind, type Profile, profileRules } from "../engine/index.ts";
import { plural } from "../formats/message-text.ts";
import { type ConfigFlags, configFrom } from "./config.ts";
import { readSource } from "./disk.ts";
import { loadProblem, type ProblemFlags } from "./problem.ts";
import { print } from "./streams.ts";
import { notify, printable, table } from "./terminal.ts";

const USUAL_SECONDS = 3;

interface ProfileFlags extends ProblemFlags, ConfigFlags {
  readonly config?: string;
  readonly start?: string;
  readonly json?: boolean;
}

export async function profileCommand(exampleId: string, names: readonly string[], flags: ProfileFlags): Promise<void> {
  const { example, problem } = await loadProblem(exampleId, names, flags, flags.start);
  const settings =
    flags.config === undefined ? undefined : readSettings(await readSource(flags.config), example, problem);
  for (const notice of settings?.notices ?? []) notify(notice);
  const config = configFrom(flags, settings?.config, USUAL_SECONDS);
  const profile = await profileRules(example.model, problem, config);
  const { findings } = describeModel(example.model, problem, { weights: config.weights });
  const parts = [findingsText(findings, config.phases !== undefined), movesText(profile.moveKinds), timesText(profile)];
  print(flags.json ? JSON.stringify({ ...profile, findings }) : printable(parts.filter(Boolean).join("\n\n")));
}

function findingsText(findings: readonly string[], ownPhases: boolean): string {
  if (findings.length === 0) return "";
  const title = ownPhases ? "The default search, which your settings override:" : "What the solver found and chose:";
  return [title, ...findings.map((sentence) => `  - ${sentence}`)].join("\n");
}

function movesText(kinds: readonly MoveKind[]): string {
  if (kinds.length === 0) return "";
  const rows = rankMoves(kinds).map((kind) => [
    kind.name,
    Math.round(100 * kind.shareOfNewBest),
    Math.round(100 * kind.shareOfTried),
    ...[kind.tried, kind.taken, kind.improving, kind.newBest],
  ]);
  const heads = ["move", "% of bests", "% of tries", "tried", "taken", "improving", "new best"];
  return `Which moves paid, by the new best plans that they found:\n${table([heads, ...rows])}`;
}

function timesText({ rules, derivedSeconds, otherSeconds, seconds, moves }: Profile): string {
  const time = (part: number): number[] => [Math.round((100 * part) / seconds) || 0, Math.round(part * 1000)];
  const rows = [
    ["rule", "%", "ms", "runs", "reuses work charged to"],
    ...rules.map((rule) => [rule.name, ...time(rule.seconds), rule.runs, rule.reuses.join(", ")]),
    ...(derivedSeconds > 0 ? [["(derived variables)", ...time(derivedSeconds), "", ""]] : []),
    ["(moves, search and setting up)", ...time(otherSeconds), "", ""],
  ];
  return `Where the time went:\n${table(rows)}\n${plural(moves, "move")} in ${seconds.toFixed(1)} s, not counting the time to measure.`;
}
