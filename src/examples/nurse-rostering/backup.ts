import { type Pin, type Score, scorePlan, solve } from "../../engine/index.ts";
import { InputError } from "../../formats/input-error.ts";
import { figure } from "../../formats/message-text.ts";
import type { Trial } from "../../planner/index.ts";
import { reread } from "../shared/define-edit.ts";
import { published } from "./continuous.ts";
import { fromJson, toJson } from "./formats/json.ts";
import { assignmentName } from "./labels.ts";
import { model } from "./model.ts";
import type { Roster } from "./problem.ts";

/** What an illness does to a published roster. */
interface IllnessOutcome {
  /** The published roster's score, and the mended one's. */
  readonly before: Score;
  readonly after: Score;
  /** The soft points lost, changes to published shifts included. */
  readonly cost: number;
  /** The ill nurse's shifts that someone else must work, and how many of them a spare stands by for. */
  readonly shiftsLost: number;
  readonly sparesUsed: number;
  /** The shifts that go to a nurse who was to have that day off. */
  readonly calledIn: number;
  /** The published shifts that nurses who are well no longer have. */
  readonly shiftsChanged: number;
  /** The mended roster. */
  readonly plan: Roster;
}

interface IllnessOptions {
  /** The effort of each of the searches. */
  readonly moves?: number;
  readonly weights?: Readonly<Record<string, number>>;
  readonly signal?: AbortSignal;
}

/**
 * Plans the ward with a spare nurse a day and without, publishes both, has the same nurse fall ill, and mends both.
 * The nurse's shifts on those days are held, so both lose the same.
 */
export async function costOfIllness(
  plan: Roster,
  fallIll: (roster: Roster) => Roster,
  { moves = 600_000, weights = {}, signal }: IllnessOptions = {},
): Promise<{ withSpare: IllnessOutcome; withoutSpare: IllnessOutcome }> {
  if (plan.assignments.some(({ nurse, shift }) => !nurse && shift.type !== plan.spare)) {
    throw new InputError("Some shifts lack a nurse, so there is no roster for an illness to upset. Solve first.");
  }
  const ill = fallIll(plan).nurses;
  const isLost = (roster: Roster, at: number): boolean => {
    const { nurse, shift } = roster.assignments[at];
    const index = nurse ? roster.nurses.indexOf(nurse) : -1;
    return shift.type !== roster.spare && ill[index]?.absent.has(shift.day) && !nurse?.absent.has(shift.day);
  };
  const weighed = (roster: Roster): { weights: Record<string, number> } => {
    const { rules } = scorePlan(model, roster);
    return {
      weights: Object.fromEntries(Object.entries(weights).filter(([rule]) => rules.some(({ name }) => name === rule))),
    };
  };
  async function solved(roster: Roster, pins: Pin[] = []): Promise<{ plan: Roster; score: Score }> {
    const result = await solve(model, roster, { stop: { moves }, ...weighed(roster) }, { signal, pins });
    signal?.throwIfAborted();
    return result;
  }

  async function outcome(spare: boolean): Promise<IllnessOutcome> {
    const draft = reread(fromJson, { ...toJson(plan), spare });
    const lost = [...draft.assignments.keys()].filter((at) => isLost(draft, at));
    const pins = lost.map((at) => ({ list: "assignments", name: assignmentName(draft, at) }));
    const roster = published((await solved(draft, pins)).plan);
    const before = scorePlan(model, roster, weighed(roster)).score;
    const upset = fallIll(roster);
    const { plan: mended, score: after } = await solved(upset);
    const onDuty = new Set(roster.assignments.map(({ nurse, shift }) => `${shift.day} ${nurse?.id}`));
    const worked = new Set(mended.assignments.map(({ nurse, shift }) => `${shift.index} ${nurse?.id}`));
    const isShift = (index: number): boolean => mended.shifts[index].type !== mended.spare;
    return {
      before,
      after,
      cost: before.levels[1] - after.levels[1],
      shiftsLost: lost.length,
      sparesUsed: roster.assignments.length - mended.assignments.length,
      calledIn: mended.assignments.filter(
        ({ nurse, shift }) => isShift(shift.index) && !onDuty.has(`${shift.day} ${nurse?.id}`),
      ).length,
      shiftsChanged: mended.nurses.flatMap(({ id, published: shifts }) =>
        [...shifts].filter((at) => isShift(at) && !worked.has(`${at} ${id}`)),
      ).length,
      plan: mended,
    };
  }
  return { withSpare: await outcome(true), withoutSpare: await outcome(false) };
}

const LINES: Record<string, (outcome: IllnessOutcome) => string | number> = {
  "Shifts to cover": ({ shiftsLost }) => shiftsLost,
  "Taken by a spare": ({ sparesUsed }) => sparesUsed,
  "Called in from a day off": ({ calledIn }) => calledIn,
  "Other nurses' shifts changed": ({ shiftsChanged }) => shiftsChanged,
  "Penalty before the illness": ({ before }) => Math.abs(before.levels[1]),
  "Penalty of the illness": ({ cost }) => `${cost > 0 ? "+" : cost < 0 ? "−" : ""}${figure(Math.abs(cost))}`,
  "Musts afterwards": ({ after }) => (after.feasible ? "Met" : `Broken by ${figure(-after.levels[0])}`),
};

export const spareTrial: Trial<Roster> = {
  title: "Compare with and without a spare",
  help: "Plans the ward with a spare nurse a day and without, and mends both rosters after this illness. Spares use up days that the contracts allow.",
  async run(plan, fallIll, terms) {
    const { withSpare, withoutSpare } = await costOfIllness(plan, fallIll, terms);
    const rows = Object.entries(LINES).map(([label, line]) => [label, [line(withSpare), line(withoutSpare)]]);
    return { caption: "What the illness costs", columns: ["With a spare", "Without"], rows: Object.fromEntries(rows) };
  },
};
