import type { Loaded } from "../../../workers/protocol.ts";
import { moveInWords } from "../../config-files/search-words.ts";
import type { MoveConfig, PhaseConfig, SolverConfig } from "../../engine/index.ts";
import { nameOfMove } from "../../engine/moves/move-tally.ts";
import { inWords, someOf } from "../../views/short-text.ts";
import type { FamilyName } from "./fields/types.ts";
import { FAMILIES, kindOf, type Option, optionsOf, type Part } from "./options.ts";
import { defaultPhases, presetOf } from "./presets.ts";

const precise = new Intl.NumberFormat("en", { maximumFractionDigits: 3, maximumSignificantDigits: 10 });

const lowered = (text: string): string => text.charAt(0).toLowerCase() + text.slice(1);

/** A model's name for something. "lectures.room" gives "Room of lectures". */
export const nameInWords = (name: string): string => inWords(name.split(".").reverse().join(" of "));

export function titleOf(family: FamilyName, part: Part): string {
  if (part.type === "custom" || part.type === "inferred") return moveInWords(String(part.name));
  // The default has several changes and swaps. These names tell them apart, and are those under "Which moves paid".
  const isNarrowed = family === "move" && (part.variables !== undefined || part.inConflict === 1);
  return isNarrowed ? moveInWords(nameOfMove(part as MoveConfig)) : kindOf(family, part.type).label;
}

/** A local search goes by the name of its acceptors. */
export const phaseLabel = (phase: PhaseConfig): string =>
  phase.type === "localSearch" && phase.acceptors
    ? phase.acceptors.map((acceptor) => titleOf("acceptor", acceptor)).join(" + ")
    : titleOf("phase", phase);

function valueInWords({ choices, score }: Option, value: unknown): string {
  if (typeof value === "number") return precise.format(Number.isInteger(value) ? value : Number(value.toPrecision(3)));
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (Array.isArray(value)) return value.flat().map(nameInWords).map(lowered).join(", ");
  if (score) return String(value).match(/\d+/g)?.join(" / ") ?? "";
  return lowered(choices?.[String(value)]?.label ?? nameInWords(String(value)));
}

/** Every setting in a part as a phrase, by its path. */
function phrasesIn(family: FamilyName, part: Part, path = ""): [path: string, phrase: string][] {
  return optionsOf(family, part.type).flatMap((option): [string, string][] => {
    const { key, holds, label, hidden } = option;
    const value = part[key];
    if (value === undefined || hidden || key === "name") return [];
    if (!holds) return [[`${path}.${key}`, `${lowered(label)} ${valueInWords(option, value)}`]];
    return ([value].flat() as Part[]).flatMap((child, at) => {
      const place = `${path}.${key}.${at}`;
      const title: [string, string][] = child.type ? [[place, lowered(titleOf(holds, child))]] : [];
      return [...title, ...phrasesIn(holds, child, place)];
    });
  });
}

/** One line for a part that is folded away. */
export function summaryOf(family: FamilyName, part: Part): string {
  // Of what it holds, only the kinds of the nearest parts are named.
  const near = phrasesIn(family, part).filter(([path]) => /^\.\w+(\.\d+)?$|^\.(stop|forager)\.0\.\w+$/.test(path));
  const text = near.flatMap(([path, phrase]) => (family === "phase" && path === ".moves.0" ? [] : phrase)).join(", ");
  return text.charAt(0).toUpperCase() + text.slice(1);
}

const CONSTRUCTIONS = optionsOf("phase", "construction").find(({ key }) => key === "algorithm")?.choices;

function algorithmOf({ phases }: SolverConfig, model: Loaded): string {
  const preset = presetOf(phases, model);
  if (preset) return preset.phases ? preset.label : "Default";
  // The usual construction goes without saying.
  const labels = (phases ?? []).flatMap((phase) => {
    if (phase.type !== "construction") return phaseLabel(phase);
    const { algorithm } = phase;
    return algorithm ? (CONSTRUCTIONS?.[algorithm]?.label ?? inWords(algorithm)) : [];
  });
  return [...new Set(labels)].join(", then ") || "Construction only";
}

/** Names a run by its algorithm, and by what was changed since the run before. */
export function runLabel(config: SolverConfig, before: SolverConfig | undefined, model: Loaded): string {
  const algorithm = algorithmOf(config, model);
  if (!before) return algorithm;
  const [now, then] = [config, before].map(
    (each) => new Map(phrasesIn("solver", { ...each, phases: each.phases ?? defaultPhases(model) })),
  );
  const isPreset = presetOf(config.phases, model) !== undefined;
  const changes = [...now].flatMap(([path, phrase]) => {
    const said =
      (isPreset && path.startsWith(".phases")) ||
      /^\.phases\.\d+\.algorithm$/.test(path) ||
      phrase === "construction" ||
      algorithm.toLowerCase().includes(phrase);
    return said || then.get(path) === phrase ? [] : phrase;
  });
  return [algorithm, someOf(changes, 2)].filter(Boolean).join(", ");
}

const LABELS = new Map(
  Object.values(FAMILIES)
    .flatMap(({ kinds = {}, options }) => [kinds, ...Object.values(kinds).map((kind) => kind.options ?? {}), options])
    .flatMap((table) => Object.entries(table))
    .flatMap(([key, each]) => [[key, each] as const, ...Object.entries(("choices" in each && each.choices) || {})])
    .map(([key, { label }]) => [key, label as string]),
);

/** The engine names settings as a file does. This puts in the form's labels. */
export const inFormWords = (message: string): string =>
  message.replace(/"([\w-]+)"|\b[a-z]+(?:[A-Z][a-z]*)+\b/g, (found, quoted) => {
    const label = LABELS.get(quoted ?? found);
    return label ? `“${label}”` : found;
  });

/** A notice of the XML writer starts with a path, such as `phases[1].kickSize`. This spells it as the form does. */
export function noticeInFormWords(notice: string, config: SolverConfig): string {
  const [start = "", path = ""] = /^([\w.[\]]+)(?: \([^)]*\))?/.exec(notice) ?? [];
  const labels: string[] = [];
  let [family, value]: [FamilyName | undefined, unknown] = ["solver", config];
  for (const [, key, index] of path.matchAll(/(\w+)(?:\[(\d+)\])?/g)) {
    const part = (value ?? {}) as Part;
    const option: Option | undefined = family && optionsOf(family, part.type).find((each) => each.key === key);
    if (!option) return inFormWords(notice);
    [family, value] = [option.holds, index ? (part[key] as unknown[] | undefined)?.[Number(index)] : part[key]];
    labels.push(family && index && (value as Part | undefined)?.type ? titleOf(family, value as Part) : option.label);
  }
  return `${labels.join(" › ")}${inFormWords(notice.slice(start.length))}`;
}
