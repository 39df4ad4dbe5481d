import type { MoveKind } from "../engine/index.ts";
import { sumByKind } from "../engine/moves/move-tally.ts";
import { inWords } from "../views/short-text.ts";

/** Every other move goes by its type, spelled out. */
export const LIST_MOVE_LABELS = {
  listChange: "Relocate",
  listSwap: "Swap stops",
  sublistChange: "Relocate a stretch",
  sublistSwap: "Swap stretches",
  twoOpt: "2-opt",
  tailSwap: "Swap tails",
  kOpt: "k-opt",
  criticalPath: "Critical path",
  listRuinAndRecreate: "Ruin and recreate routes",
} as const;

const LABELS = new Map<string, string>(Object.entries(LIST_MOVE_LABELS));
/** A move's name may end in the keys of its variables, such as " (lectures.room, lectures.period)". */
export type RuleTitles = Readonly<Record<string, string>>;

const KEYS = / \(([^()"]+)\)$/;

/** A name with spaces is in words already, and keeps its hyphens. */
const spelled = (name: string): string =>
  name.includes(" ") ? name.replace(/^./, (letter) => letter.toUpperCase()) : inWords(name);
const withRulesSpelled = (text: string, titles: RuleTitles = {}): string =>
  text.replace(/"([^"]*)"/g, (_, rule) => `“${Object.hasOwn(titles, rule) ? titles[rule] : spelled(rule)}”`);
/** "startTime" in the middle of a text gives "start time". */
const spaced = (text: string): string =>
  text.replace(/(?<=\p{Ll})\p{Lu}(?=\p{Ll})/gu, (letter) => ` ${letter.toLowerCase()}`);
const lowered = (name: string): string => inWords(name).replace(/^\p{Lu}(?!\p{Lu})/u, (letter) => letter.toLowerCase());
const keysIn = (name: string): string[] => KEYS.exec(name)?.[1].split(", ") ?? [];
const variableOf = (key: string): string => key.slice(key.lastIndexOf(".") + 1);

/**
 * "swap in conflict (processes.computer)" gives "Swap in conflict · computer". `among` are the names that it is shown
 * with: where two lists have a variable of one name, the list is named too.
 */
export function moveInWords(name: string, among: readonly string[] = []): string {
  const others = among.flatMap(keysIn);
  const keyInWords = (key: string): string => {
    const shared = others.some((other) => other !== key && variableOf(other) === variableOf(key));
    return shared ? key.split(".").reverse().map(lowered).join(" of ") : lowered(variableOf(key));
  };
  const partInWords = (part: string): string => {
    const group = /^\((.*)\)$/.exec(part);
    if (group) return `(${group[1].split(" or ").map(partInWords).join(" or ")})`;
    const move = part.replace(KEYS, "");
    const label = LABELS.get(move) ?? spaced(spelled(withRulesSpelled(move)));
    return [label, keysIn(part).map(keyInWords).join(", ")].filter(Boolean).join(" · ");
  };
  return name.split(" × ").map(partInWords).join(" × ");
}

export interface RankedMove extends MoveKind {
  /** Both from 0 to 1. A kind pays when the first is above the second. */
  readonly shareOfNewBest: number;
  readonly shareOfTried: number;
}

/** The kinds under their names in words, from the one that found the most new best plans. Namesakes count as one. */
export function rankMoves(kinds: readonly MoveKind[]): RankedMove[] {
  const total = (count: "tried" | "newBest"): number => kinds.reduce((sum, kind) => sum + kind[count], 0) || 1;
  const [tried, newBest, names] = [total("tried"), total("newBest"), kinds.map(({ name }) => name)];
  return sumByKind(kinds.map((kind) => ({ ...kind, name: moveInWords(kind.name, names) }))).map((kind) => ({
    ...kind,
    shareOfNewBest: kind.newBest / newBest,
    shareOfTried: kind.tried / tried,
  }));
}

/** Parts a finding from the rules that it ends with, and spells out the names in both. */
export function findingInWords(
  finding: string,
  titles?: RuleTitles,
): { readonly sentence: string; readonly rules?: string } {
  const [, start, rules] = /^(.*?) \(from (".*)\)\.$/s.exec(finding) ?? [];
  return rules
    ? { sentence: `${spaced(start)}.`, rules: withRulesSpelled(rules, titles) }
    : { sentence: spaced(finding) };
}
