import { DISRUPTION, type DisruptionRule } from "../../../builder/disruption.ts";
import type { DeclaredSchedule } from "../../../builder/schedule/declare.ts";
import { type Mode, remembered } from "../../../model/schedule/shop.ts";
import type { WorkingPlan } from "../../../model/working-plan.ts";
import type { Rule } from "../../../scoring/scoring.ts";
import { PublishedSchedule } from "./published.ts";
import { possible } from "./start-rules.ts";
import { type Choice, Starts } from "./starts.ts";
import type { Structure } from "./structure.ts";

/** The shop of `model.schedule`, with this run's pins. What a rule that is switched off asks for is left out. */
export function declaredStructure(
  plan: WorkingPlan,
  schedule: DeclaredSchedule,
  rules: readonly Rule[],
  disruption?: DisruptionRule,
): Structure {
  const { facts, start, ways } = schedule;
  const starts = new Starts(plan, start, ways);
  const met = new Set(rules.filter(({ name }) => schedule.rules.includes(name)));
  const asked = new Set([...met].map(({ name }) => name));
  const asks = (name: string): boolean => asked.has(name);
  const priced = disruption && rules.find(({ name }) => name === DISRUPTION);
  const published = priced && new PublishedSchedule(disruption, start, ways);
  const modeOf = ({ task, values, waitsFor = 0 }: Choice): Mode => {
    const mode = schedule.modeOf(task, values);
    return {
      machine: mode.duration > 0 && asks("machine-overlap") ? mode.machine : -1,
      duration: mode.duration,
      release: Math.max(asks("release") ? mode.release : 0, waitsFor),
      deadline: asks("deadline") ? mode.deadline : undefined,
      needs: asks("resource-capacity") ? mode.needs : [],
      spends: asks("budget") ? mode.spends : [],
      calendar: mode.calendar,
    };
  };
  const byTask = facts.tasks.items.map((_, task) => {
    const own = possible(
      starts.choicesOf(task),
      (choice) => facts.resources.length === 0 || facts.excessOf(modeOf(choice)) === undefined,
    );
    return published?.withWaiting(own) ?? own;
  });
  const choices = byTask.flat();
  const modes = choices.map(modeOf);
  const timeOf = (before: number, mode: number): number =>
    before < 0 ? 0 : facts.changeover(before, choices[mode].task, modes[mode].machine);
  const views = starts.set.views;
  let taken = 0;
  const data = {
    tasks: byTask.map(({ length }) => {
      taken += length;
      return { modes: modes.slice(taken - length, taken) };
    }),
    links: asks("precedence") ? facts.links : [],
    machines: facts.machines.length,
    changeover:
      asks("changeover") && asks("machine-overlap") ? remembered(byTask.length, choices.length, timeOf) : undefined,
    capacities: facts.capacities,
    budgets: facts.limits,
    permutation: asks("overtaking"),
  };
  const structure = starts.structure(data, choices, met, {
    show: (mode, end, at) => starts.show(choices[mode], at, { end }),
    changeovers: {
      node: schedule.changeovers,
      item: (before, mode) => ({ before: views[before], after: views[choices[mode].task], time: timeOf(before, mode) }),
    },
  });
  if (!priced || !published) return structure;
  return { ...structure, disruption: { rule: priced, curves: choices.map((choice) => published.costOf(choice)) } };
}
