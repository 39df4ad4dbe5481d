// Order the work on each machine so that the last job ends early. The data is made up.
import { defineModel, hard, soft } from "plansmith";

type Step = {
  name: string;
  job: string;
  needs: string;
  hours: number;
  after?: Step;
  end?: number;
};
type Machine = { name: string; queue?: Step[] };
type Shop = { machines: Machine[]; steps: Step[] };

export const model = defineModel<Shop>((model) => {
  // A list variable: the solver puts each step in a machine's queue.
  // Rules then see the step's owner, and its previous and next steps there.
  const { elements } = model.list("machines", "queue", "steps");

  // A derived variable: a step waits for its machine and for its job.
  const steps = model.derived(
    elements,
    "end",
    ["previous.end", "after.end"],
    ({ previous, after, hours }) =>
      Math.max(previous?.end ?? 0, after?.end ?? 0) + hours,
  );
  const queued = model.each(steps);

  model.rule(
    "Right machine",
    queued.filter(({ owner, needs }) => owner.name !== needs).penalize(hard()),
  );
  model.rule(
    "Last end",
    queued
      .groupBy()
      .max("end", "end")
      .penalize(soft(), "end")
      .explain(({ end }) => `The last step ends after ${end} hours.`),
  );
});

/** A job visits its machines in the order given, for so many hours each. */
function job(job: string, route: Record<string, number>): Step[] {
  const steps: Step[] = [];
  for (const [needs, hours] of Object.entries(route))
    steps.push({ name: `${job}: ${needs}`, job, needs, hours, after: steps.at(-1) });
  return steps;
}

export const problem: Shop = {
  machines: [
    { name: "Saw" },
    { name: "Drill" },
    { name: "Lathe" },
    { name: "Paint" },
  ],
  steps: [
    ...job("Table", { Saw: 4, Lathe: 5, Drill: 2, Paint: 3 }),
    ...job("Chair", { Lathe: 3, Saw: 2, Drill: 4, Paint: 2 }),
    ...job("Shelf", { Saw: 3, Paint: 4, Drill: 3 }),
    ...job("Stool", { Drill: 2, Lathe: 4, Saw: 2, Paint: 3 }),
    ...job("Bed", { Saw: 5, Drill: 4, Lathe: 3, Paint: 4 }),
  ],
};

export const grid = ({ machines }: Shop) =>
  machines.flatMap(({ name, queue = [] }) =>
    queue.map((step) => ({
      of: step,
      row: name,
      column: (step.end ?? 0) - step.hours,
      span: step.hours,
      text: step.job,
      color: step.job,
    })),
  );

export const config = { stop: { seconds: 5 } };
