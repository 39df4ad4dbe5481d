import type { Loaded } from "../../../workers/protocol.ts";
import type { RuleCost } from "../../engine/index.ts";
import { figure } from "../../formats/message-text.ts";
import { useWorkspace } from "../state/workspace.ts";

// Scores are whole points, of which several may make one of the user's units. The page shows the user's.

type Scaled = Pick<Loaded, "scales" | "plan">;
export type Breach = Pick<RuleCost, "name" | "hard" | "penalty">;

const MOST_SCALE = 1e9;

const open = (): Scaled | undefined => useWorkspace.getState().opened;
const fine = new Intl.NumberFormat("en", { maximumFractionDigits: 6 });

/** With two decimals at most. Only less than one unit gets all that the scale gives it, so that it never reads as 0. */
export function scaledFigure(points: number, scale: number): string {
  if (scale === 1) return figure(points);
  const all = Math.ceil(Math.log10(scale));
  return fine.format(Number((points / scale).toFixed(Math.abs(points) < scale ? all : Math.min(2, all))) + 0);
}

/** A scale that makes no sense counts as none. */
function declared(rule: string, problem: Scaled | undefined): number | undefined {
  const scale = problem?.scales?.[rule];
  return typeof scale === "number" && scale >= 1 && scale <= MOST_SCALE ? scale : undefined;
}

/** That of the rules, if they have one in common. */
function commonScale(rules: readonly Pick<RuleCost, "name">[], problem: Scaled | undefined): number {
  const [scale = 1, other] = new Set(rules.map(({ name }) => declared(name, problem) ?? 1));
  return other === undefined ? scale : 1;
}

/** That of the last level. */
export function costScale(problem = open()): number {
  const rules = problem?.scales ? problem.plan.rules.filter(({ hard }) => !hard) : [];
  const last = Math.max(...rules.map(({ level }) => level));
  return commonScale(
    rules.filter(({ level }) => level === last),
    problem,
  );
}

/** The price on changes is no rule of the problem's, and counts as its cost does. */
export const ruleScale = (rule: string, problem = open()): number =>
  declared(rule, problem) ?? (problem?.plan.rules.some(({ name }) => name === rule) ? 1 : costScale(problem));

/** That of the hard rules which these are breaches of. */
export const breachScale = (rules: readonly Breach[], problem = open()): number =>
  commonScale(
    rules.filter(({ hard, penalty }) => hard && penalty !== 0),
    problem,
  );

export const costInWords = (points: number): string => scaledFigure(points, costScale());
export const penaltyInWords = (rule: string, points: number): string => scaledFigure(points, ruleScale(rule));

/** The sum of some rules' amounts, each in its own unit. */
export function totalInWords(amounts: readonly (readonly [rule: string, points: number])[], problem = open()): string {
  const finest = Math.max(1, ...amounts.map(([rule]) => ruleScale(rule, problem)));
  return scaledFigure(
    amounts.reduce((sum, [rule, points]) => sum + (points * finest) / ruleScale(rule, problem), 0),
    finest,
  );
}
