import {
  type EndReason,
  gapOf,
  type Progress,
  type Result,
  type RuleCost,
  type Score,
  type Scored,
} from "../engine/index.ts";
import { writeJson } from "../files/plansmith-json.ts";
import { plural } from "../formats/message-text.ts";
import type { Planner } from "../planner/planner.ts";
import { tryWritePlan } from "./output.ts";
import { grouped, table } from "./terminal.ts";

type Costs = Pick<Scored<unknown>, "score" | "rules">;

export const levelName = ({ shape }: Score, { hard, level }: Pick<RuleCost, "hard" | "level">): string =>
  hard ? "hard" : shape === "hardMediumSoft" && level === 1 ? "medium" : "soft";

export function scoreJson(example: string, { score, rules }: Costs): Record<string, unknown> {
  const total = (level: string): number =>
    rules.reduce((sum, rule) => sum + (levelName(score, rule) === level ? rule.penalty : 0), 0);
  const gap = gapOf({ score, rules });
  return {
    example,
    score: score.toString(),
    feasible: score.feasible,
    penalty: {
      hard: total("hard"),
      ...(score.shape === "hardMediumSoft" && { medium: total("medium") }),
      soft: total("soft"),
    },
    constraints: Object.fromEntries(rules.map(({ name, penalty }) => [name, penalty])),
    bound: gap && { rule: gap.rule, least: gap.least, proven: gap.closed },
  };
}

export const resultJson = (example: Planner<unknown>, result: Result<unknown>): Record<string, unknown> => ({
  ...scoreJson(example.id, result),
  reason: result.reason,
  seed: result.seed,
  seconds: Math.round(result.seconds * 1000) / 1000,
  moves: result.moves,
  movesPerSecond: movesPerSecond(result),
  front: result.front && {
    objectives: result.front.objectives,
    plans: result.front.plans.map(({ score, penalties, plan }) => ({
      score: score.toString(),
      penalties,
      solution: score.unassigned === 0 ? officialText(example, plan) : undefined,
    })),
  },
});

function officialText(example: Planner<unknown>, plan: unknown): string | undefined {
  if (example.planExtension === undefined) return writeJson(example, plan);
  const text = tryWritePlan(example, plan);
  return typeof text === "string" ? text : undefined;
}

function frontText({ front }: Result<unknown>): string {
  if (!front) return "";
  const heading = [...front.objectives.map((rules) => rules.join(" + ")), "score"];
  const rows = front.plans.map(({ penalties, score }) => [...penalties, score.toString()]);
  return `The Pareto front has ${plural(rows.length, "plan")}:\n${table([heading, ...rows])}\n`;
}

export function scoreText({ score, rules }: Costs): string {
  const gap = gapOf({ score, rules });
  const verdict = score.feasible ? `feasible${gap ? `, ${gap.words}` : ""}` : "not feasible";
  const state = score.unassigned > 0 ? `incomplete, ${plural(score.unassigned, "variable")} unset` : verdict;
  return `${score} (${state})\n${table(rules.map((rule) => [rule.name, levelName(score, rule), rule.penalty]))}`;
}

export const resultText = (result: Result<unknown>): string =>
  `${scoreText(result)}\n${frontText(result)}${ENDINGS[result.reason]} after ${result.seconds.toFixed(1)} s and ` +
  `${plural(result.moves, "move")} (${grouped(movesPerSecond(result))} a second), with seed ${result.seed}.`;

export const movesPerSecond = ({ moves, seconds }: Progress): number => (seconds > 0 ? Math.round(moves / seconds) : 0);

const ENDINGS: Record<EndReason, string> = {
  time: "Reached the time limit",
  moves: "Reached the move limit",
  steps: "Reached the step limit",
  score: "Reached the target score",
  feasible: "Found a feasible plan",
  unimproved: "Stopped improving",
  diminishingReturns: "Slowed to diminishing returns",
  aborted: "Interrupted",
  perfect: "Found a perfect plan",
  optimal: "Proved that no plan is better",
  nothingToMove: "Found nothing to move",
  finished: "Finished the last phase",
};
