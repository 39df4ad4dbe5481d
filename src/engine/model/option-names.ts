import { complaintAbout, namesOf } from "../spelling.ts";
import { ModelError } from "./errors.ts";
import type { EntityOptions, ListOptions, NumberRange, VariableOptions } from "./options.ts";
import type { Disruption, Pin, Terms } from "./terms.ts";

/** A misspelt option would be left out in silence. `subject` starts the sentence that refuses it. */
export function checkOptions(subject: string, options: unknown, names: readonly string[]): void {
  const complaint = complaintAbout(options, names);
  if (complaint) throw new ModelError(`${subject} ${complaint}`);
}

export const RANGE_OPTIONS = namesOf<NumberRange>({ from: true, to: true, step: true });

export const RANKING_OPTIONS = ["compare"];

export const VARIABLE_OPTIONS = namesOf<VariableOptions<unknown, unknown>>({
  values: true,
  optional: true,
  allowed: true,
  pinned: true,
  strength: true,
  distance: true,
  home: true,
  clashes: true,
  span: true,
  companions: true,
});

export const ENTITY_OPTIONS = namesOf<EntityOptions<unknown>>({
  distance: true,
  point: true,
  alike: true,
  difficulty: true,
  pinned: true,
});

export const LIST_OPTIONS = namesOf<ListOptions<unknown, unknown>>({
  distance: true,
  point: true,
  optional: true,
  pinned: true,
  depot: true,
  start: true,
  end: true,
  difficulty: true,
  allowed: true,
  companions: true,
  before: true,
  prefix: true,
});

const TERMS = namesOf<Terms>({ weights: true, pins: true, disruption: true });
const PIN = namesOf<Pin>({ list: true, name: true, id: true, variable: true, head: true });
const DISRUPTION = namesOf<Disruption>({ from: true, weight: true });

// The types let a changed plan, a configuration or a run's options stand for terms, and a thing for a pin.
const BESIDE_TERMS = [
  "plan",
  "score",
  "signal",
  "onEvent",
  "throttleMilliseconds",
  "keepAlive",
  "countMoveKinds",
  "pause",
  "$schema",
  "version",
  "seed",
  "mode",
  "threads",
  "scorer",
  "judge",
  "log",
  "stop",
  "phases",
];

export function checkTerms(terms: Terms): void {
  if (!BESIDE_TERMS.some((name) => name in terms)) checkOptions("The object of terms", terms, TERMS);
  checkOptions("The price on disruption", terms.disruption, DISRUPTION);
  for (const pin of terms.pins ?? []) checkOptions("A pin", { ...pin, index: undefined }, PIN);
}
