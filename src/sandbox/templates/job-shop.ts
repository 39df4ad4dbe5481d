// Order the work on each machine so that the last job ends early.
import { soft } from "plansmith";
import {
  definePlanner,
  one,
  text,
  timeline,
  whole,
} from "plansmith/planner";

/** A job visits machines in this order, for so many hours each. */
const job = (job: string, route: Record<string, number>) =>
  Object.entries(route).map(([needs, hours]) => ({
    job,
    needs,
    hours,
  }));

export default definePlanner({
  title: "Job shop",
  costName: "Hours",
  tables: {
    machines: { name: text().key() },
    // A job's steps are done in the order of their rows.
    steps: {
      job: text().key(),
      needs: one("machines").key(),
      hours: whole(),
      machine: one("machines").planned(),
      start: whole().planned(),
    },
  },

  model(model, { steps }) {
    // A schedule brings its own variables and hard rules.
    const { tasks } = model.schedule("steps", {
      duration: ({ hours }) => hours,
      machines: ({ needs }) => [needs],
      after: (step) =>
        steps
          .slice(0, steps.indexOf(step))
          .findLast(({ job }) => job === step.job),
    });

    model.rule(
      "Last end",
      model
        .each(tasks)
        .groupBy()
        .max("end", "end")
        .penalize(soft(), "end")
        .explain(({ end }) => `The last step ends after ${end} hours.`),
    );
  },

  views: [
    timeline({
      of: "steps",
      rows: "machines",
      row: "needs",
      start: "start",
      duration: "hours",
      label: "job",
      color: "job",
    }),
  ],

  sample: {
    name: "A made-up workshop",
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
  },
});

export const config = { stop: { seconds: 3 } };
