import {
  comparePlans,
  describeModel,
  type Explanation,
  type Match,
  type ModelDescription,
  type Pin,
  type Placement,
  type Preview,
  type Ref,
  type Review,
  restorePlan,
  reviewPlan,
  type Snapshot,
  type SolverConfig,
  scorePlan,
  type Terms,
} from "../src/engine/index.ts";
import { type Publication, writeWork } from "../src/files/work-file.ts";
import { InputError } from "../src/formats/input-error.ts";
import { quote } from "../src/formats/message-text.ts";
import type { Planner } from "../src/planner/planner.ts";
import { type Remarks, remarksOn } from "../src/planner/views/blame.ts";
import type { Picture } from "../src/planner/views/picture.ts";
import { picturesOf } from "../src/planner/views/pictures.ts";
import type { EditInput, NaturalEdit } from "../src/planner/what-ifs/edit.ts";
import type {
  Comparison,
  Destination,
  EditForm,
  Effect,
  Matches,
  Overview,
  Penalties,
  Profile,
  Suggestion,
} from "./findings.ts";
import { type Choice, choicesIn } from "./outline.ts";
import { reasonsFor } from "./reasons.ts";
import type { ScoredPlan } from "./scores.ts";
import { toScoreData, toScoredPlan } from "./updates.ts";

// A large plan has a hundred thousand matches. No one reads them all, and sending them would stall the page.
const MOST_ROWS = 1000;
const MOST_LIT = 20_000;
/** How far down its list a form looks for a thing in use. */
const MOST_SOUGHT = 50;

const described = new WeakMap<object, ModelDescription["variables"]>();

export function findEdit({ edits }: Planner<unknown>, name: string): NaturalEdit<unknown> {
  const edit = edits.find((one) => one.name === name);
  if (!edit) throw new InputError(`This example has no edit ${quote(name)}.`);
  return edit;
}

function distinct(things: readonly Ref[]): Ref[] {
  const all = new Map(things.map(({ list, index }) => [`${index} ${list}`, { list, index }]));
  return [...all.values()].filter(({ index }) => index >= 0).slice(0, MOST_LIT);
}

const capped = (matches: readonly Match[]): Matches => ({
  count: matches.length,
  matches: matches.slice(0, MOST_ROWS),
  things: distinct(matches.flatMap(({ things }) => things)),
});

function penaltiesOf(levels: readonly number[], softLevels: number): Penalties {
  const split = levels.length - softLevels;
  return { hard: levels.slice(0, split).reduce((sum, level) => sum + level, 0), soft: levels.slice(split) };
}

/** A move in a tournament changes a dozen games, of which only the first was asked about. */
function shortened(sentence: string, placements: readonly Placement[]): string {
  const others = new Set(placements.map(({ entity }) => entity)).size - 1;
  return others > 1 ? `${sentence.split("; ")[0]}, and ${others} more changes` : sentence;
}

function once<Value>(make: () => Value): () => Value {
  let made: Value | undefined;
  return () => (made ??= make());
}

/** Answers the page's questions about one plan, and builds only what they need. */
export class Study {
  private readonly plan: unknown;
  private readonly review: () => Review<unknown>;
  private readonly choices: () => Choice[];
  private readonly explanation: () => Explanation;
  private readonly score: () => ScoredPlan["score"];

  constructor(
    private readonly example: Planner<unknown>,
    private readonly problem: unknown,
    private readonly snapshot: Snapshot,
    private readonly terms: Terms,
  ) {
    const { model } = example;
    this.plan = restorePlan(model, problem, snapshot);
    this.review = once(() => reviewPlan(model, this.plan, terms));
    this.choices = once(() => {
      const variables = described.get(problem as object) ?? describeModel(model, problem).variables;
      described.set(problem as object, variables);
      return choicesIn(variables, this.review(), snapshot);
    });
    this.explanation = once(() => this.review().explain());
    this.score = once(() => toScoreData(this.review().preview([]).score));
  }

  overview(): Overview {
    const { blame, unassigned } = this.explanation();
    return {
      blame: blame.slice(0, MOST_ROWS).map(({ thing, levels }) => ({ thing, ...this.penalties(levels) })),
      blameCount: blame.length,
      unplaced: unassigned.slice(0, MOST_ROWS),
      unplacedCount: unassigned.length,
    };
  }

  /** What the views mark things with. */
  remarks(): Remarks {
    return remarksOn(this.explanation(), this.review().pinned(), (list) => this.names(list).length, this.snapshot);
  }

  /** The picture of one of the planner's views, made of this plan. */
  picture(view: number): Picture {
    return picturesOf(this.example, this.plan, this.review(), view)[0];
  }

  shortfalls(): Explanation["shortfalls"] {
    return this.explanation().shortfalls;
  }

  matchesOf(rule: string): Matches {
    return capped(this.explanation().rules.find(({ name }) => name === rule)?.matches ?? []);
  }

  profileOf({ list, index }: Ref): Profile {
    const blame = this.explanation().blame.find(({ thing }) => thing.list === list && thing.index === index);
    const own = this.choices().filter((variable) => variable.list === list);
    const route = this.choices().find(({ owners }) => owners === list);
    const items = this.plan as Record<string, readonly object[] | undefined>;
    const parts: unknown[] = Object.values(items[list]?.[index] ?? {});
    const related = (other: string): number =>
      other === list ? index : (items[other]?.findIndex((item) => parts.includes(item)) ?? -1);
    const members = this.membersOf({ list, index });
    return {
      members: members
        .slice(0, MOST_ROWS)
        .map((member) => ({ ...member, name: this.names(member.list)[member.index] })),
      memberCount: members.length,
      ...capped(blame?.matches ?? []),
      ...this.penalties(blame?.levels ?? []),
      choices: own.map((variable) => ({
        name: variable.name,
        value: variable.held(index),
        optional: variable.optional && !variable.owners,
        pinned: variable.isPinned(index),
        isList: variable.owners !== undefined,
      })),
      route: route && Array.from(this.snapshot.lists[route.key][index], (element) => this.names(route.list)[element]),
      edits: this.example.edits.flatMap((edit) => {
        const thing = edit.list === undefined ? undefined : this.names(edit.list)[related(edit.list)];
        return thing !== undefined && edit.things(this.plan).includes(thing) ? { name: edit.name, thing } : [];
      }),
    };
  }

  /** None where a plain change would break the plan's structure. Its suggestions then are all that there is. */
  destinationsOf({ list, index: entity }: Ref): Destination[] {
    if (this.example.candidates) return [];
    const free = this.choices().filter((choice) => choice.list === list && !choice.isPinned(entity));
    return free.map(({ key, name, owners, optional, held }) => {
      const routes = this.snapshot.lists[key];
      const now = owners ? routes.findIndex((route) => route.includes(entity)) : this.snapshot.values[key][entity];
      const others = (route: Int32Array): string[] =>
        [...route].flatMap((element) => (element === entity ? [] : this.names(list)[element]));
      const options: Destination["options"][number][] = owners
        ? routes.map((route, value) => ({ value, label: this.names(owners)[value], stops: others(route) }))
        : this.review()
            .choices(key, entity)
            .map(({ value, name: label }) => ({ value, label }));
      if (optional || now < 0) options.unshift({ value: -1, label: "None", stops: owners ? [] : undefined });
      // A very long range is only sampled.
      if (!options.some(({ value }) => value === now)) options.unshift({ value: now, label: held(entity) ?? "" });
      const option = options.findIndex(({ value }) => value === now);
      const position = routes?.[now]?.indexOf(entity) ?? 0;
      return { variable: key, name: owners ? "route" : name, entity, options, now: { option, position } };
    });
  }

  suggestionsFor(thing: Ref, limit: number): Suggestion[] {
    const candidates = this.example.candidates?.(this.plan, thing);
    return this.review()
      .alternatives(thing, { limit, candidates })
      .map((alternative) => {
        const { placements } = alternative;
        const sentence = shortened(alternative.sentence, placements);
        return { ...this.effectOf(alternative), placements, sentence, reasons: reasonsFor(alternative, thing) };
      });
  }

  preview(placements: readonly Placement[]): Effect {
    return this.effectOf(this.review().preview(placements));
  }

  /** The plan with the placements made, and a pin for the first thing that they place, if it can be pinned. */
  place(placements: readonly Placement[]): { plan: ScoredPlan; name?: string; pin?: Pin } {
    const plan = toScoredPlan(this.review().preview(placements));
    const [first] = placements;
    const list = this.choices().find(({ key }) => key === first?.variable)?.list;
    if (list === undefined) return { plan };
    const name = this.names(list)[first.entity];
    const isPlaced =
      "owner" in first
        ? first.owner >= 0
        : this.choices().every(
            (each) => each.list !== list || each.optional || plan.snapshot.values[each.key][first.entity] >= 0,
          );
    return { plan, name, pin: isPlaced ? { list, name } : undefined };
  }

  /** The plan of `start`, but with all that is pinned where it is now. */
  reset(start: Snapshot): ScoredPlan {
    const [basics, lists] = [false, true].map((isList) =>
      this.choices().filter(({ owners }) => Boolean(owners) === isList),
    );
    const now = this.snapshot;
    const snapshot: Snapshot = {
      values: Object.fromEntries(
        basics.map(({ key, isPinned }) => [
          key,
          start.values[key].map((value, at) => (isPinned(at) ? now.values[key][at] : value)),
        ]),
      ),
      lists: Object.fromEntries(
        lists.map(({ key, isPinned, isClosed }) => [
          key,
          start.lists[key].map((route, owner) =>
            Int32Array.from([
              ...now.lists[key][owner].filter(isPinned),
              ...route.filter((element) => !isPinned(element) && !isClosed(owner)),
            ]),
          ),
        ]),
      ),
    };
    const { model } = this.example;
    return toScoredPlan(scorePlan(model, restorePlan(model, this.problem, snapshot), this.terms));
  }

  /** Without a problem, the snapshot is of this one. */
  compareWith(snapshot: Snapshot, problem: unknown = this.problem): Comparison {
    const { model } = this.example;
    const { before, rules, moved } = comparePlans(model, restorePlan(model, problem, snapshot), this.plan, this.terms);
    return {
      before: toScoreData(before),
      after: toScoredPlan(this.review().preview([])),
      changes: rules,
      moved: moved.slice(0, MOST_ROWS),
      movedCount: moved.length,
      things: distinct(moved.map(({ thing }) => thing)),
    };
  }

  formOf(name: string, input: EditInput): EditForm {
    const edit = findEdit(this.example, name);
    const things = edit.things(this.plan);
    const thing = things.find((one) => one === input.thing) ?? this.firstInUse(edit.list, things) ?? things[0];
    const fields = edit.list && thing === undefined ? [] : edit.fields(this.plan, { ...input, thing });
    return { things, thing, fields };
  }

  writeWork(settings: SolverConfig, publication?: Publication): string {
    const { pins = [], disruption } = this.terms;
    return writeWork(this.example, this.plan, { settings, pins, disruption, publication });
  }

  /** The entities that have this thing as a value, or the stops of its route. */
  private membersOf({ list, index }: Ref): Ref[] {
    const route = this.choices().find(({ owners }) => owners === list);
    if (route) return Array.from(this.snapshot.lists[route.key][index], (at) => ({ list: route.list, index: at }));
    const items = this.plan as Record<string, readonly object[] | undefined>;
    const item = items[list]?.[index];
    return [...new Set(this.choices().map((choice) => choice.list))].flatMap((other) =>
      (items[other] ?? []).flatMap((entity, at) =>
        other !== list && Object.values(entity).includes(item) ? { list: other, index: at } : [],
      ),
    );
  }

  /** An idle computer that fails would show nothing. */
  private firstInUse(list: string | undefined, things: readonly string[]): string | undefined {
    if (list === undefined || this.choices().some((choice) => choice.list === list)) return undefined;
    const names = this.names(list);
    return things.slice(0, MOST_SOUGHT).find((name) => this.membersOf({ list, index: names.indexOf(name) }).length > 0);
  }

  private names(list: string): readonly string[] {
    return this.review().names(list);
  }

  private effectOf(preview: Preview<unknown>): Effect {
    return { before: this.score(), after: toScoredPlan(preview), changes: preview.changes };
  }

  private penalties(levels: readonly number[]): Penalties {
    return penaltiesOf(levels, Math.min(levels.length, this.score().soft.length));
  }
}
