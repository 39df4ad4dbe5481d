import { type Explanation, explainPlan, Score } from "../engine/index.ts";
import { plural } from "../formats/message-text.ts";
import { findClash } from "../planner/day/clash.ts";
import { loadProblem, type ProblemFlags } from "./problem.ts";
import { levelName, scoreJson, scoreText } from "./report.ts";
import { print } from "./streams.ts";
import { clashText } from "./summary.ts";
import { grouped, printable, table } from "./terminal.ts";

const SHOWN = 5;
/** How long a search may fail before its musts are taken to clash. */
const CLASH_SECONDS = 3;

interface ExplainFlags extends ProblemFlags {
  readonly solution?: string;
  readonly top?: number;
  readonly clash?: boolean;
  readonly json?: boolean;
}

export async function explainCommand(exampleId: string, names: readonly string[], flags: ExplainFlags): Promise<void> {
  const { example, problem } = await loadProblem(exampleId, names, flags, flags.solution);
  const explanation = explainPlan(example.model, problem);
  const clash = flags.clash ? await findClash(example.model, problem, {}, { seconds: CLASH_SECONDS }) : undefined;
  print(
    flags.json
      ? JSON.stringify({ ...scoreJson(example.id, explanation), ...explanationJson(explanation, flags.top), clash })
      : clash
        ? clashText(clash)
        : printable(explanationText(explanation, flags.top ?? SHOWN)),
  );
}

const explanationJson = ({ score, shortfalls, rules, blame, unassigned }: Explanation, top?: number): object => ({
  shortfalls,
  rules: rules.map((rule) => ({
    name: rule.name,
    description: rule.description,
    level: levelName(score, rule),
    weight: rule.weight,
    penalty: rule.penalty,
    matches: rule.matches.slice(0, top).map(({ penalty, sentence, things }) => ({ penalty, sentence, things })),
  })),
  blame: blame.slice(0, top).map(({ thing, levels, matches }) => ({ thing, levels, matches: matches.length })),
  unassigned,
});

function explanationText(explanation: Explanation, top: number): string {
  const { score, shortfalls, rules, blame, unassigned } = explanation;
  /** A heading over the first few rows, or nothing without any. */
  const section = <Item>(
    heading: string,
    items: readonly Item[],
    row: (item: Item) => (string | number)[],
    most = top,
  ): string[] => {
    const rows = table(
      items.slice(0, most).map((item) => row(item).map((cell) => (typeof cell === "string" ? oneLine(cell) : cell))),
    );
    const rest = items.length > most && `  and ${grouped(items.length - most)} more`;
    return items.length === 0 ? [] : [[heading, rows, rest].filter(Boolean).join("\n")];
  };
  return [
    ...section("No plan can be feasible:", shortfalls, ({ rule, sentence }) => [rule, sentence], shortfalls.length),
    scoreText(explanation),
    ...rules
      .toSorted((a, b) => a.level - b.level || b.penalty - a.penalty)
      .flatMap((rule) => {
        const heading = `${rule.name}, ${plural(rule.matches.length, "match", "matches")}${rule.description ? `: ${rule.description}` : ""}`;
        return section(heading, rule.matches, ({ penalty, sentence }) => [penalty, sentence]);
      }),
    ...section("Most to blame:", blame, ({ thing, levels, matches }) => [
      thing.name,
      costOf(score, levels),
      plural(matches.length, "match", "matches"),
    ]),
    ...section("Unassigned:", unassigned, ({ name }) => [name]),
  ].join("\n\n");
}

const oneLine = (text: string): string => text.replace(/\s+/g, " ");

/** Written like a score. */
const costOf = ({ shape }: Score, levels: readonly number[]): string =>
  String(
    new Score(
      shape,
      levels.map((penalty) => 0 - penalty),
    ),
  );
