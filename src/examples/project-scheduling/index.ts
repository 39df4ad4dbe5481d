import { quote } from "../../formats/message-text.ts";
import { date, decimal, definePlanner } from "../../planner/index.ts";
import { check, isFar } from "./check.ts";
import { handouts, summary } from "./day.ts";
import { readPlan, readPsplib, writePlan } from "./formats/psplib.ts";
import { readMicrosoftProject } from "./formats/read-microsoft-project.ts";
import { writeMicrosoftProject } from "./formats/write-microsoft-project.ts";
import { generate } from "./generate.ts";
import { listing } from "./listing.ts";
import { model } from "./model.ts";
import { keyOf, Network, nameOf, USUAL } from "./network.ts";
import { readPredecessors } from "./notations.ts";
import { changeWeight, rules } from "./rules.ts";
import { plan, settings, type Task, tables } from "./tables.ts";
import { presentation } from "./views.ts";

export const example = definePlanner({
  ...listing,
  ...presentation,
  tables,
  settings,
  check,
  prepare(programme): { tasks: Task[] } {
    const { clock } = new Network(programme);
    const tasks: Task[] = programme.tasks;
    for (const task of tasks)
      if (task.fixed)
        Object.assign(task, { start: clock.at(task.fixed) }, programme.ways.length > 0 && { mode: USUAL });
    return { tasks };
  },
  plan: {
    columns: plan,
    write(programme) {
      const network = new Network(programme);
      const { clock } = network;
      return programme.tasks.flatMap((task: Task) => {
        const [{ start, mode }, end] = [task, network.endOf(task)];
        if (start === undefined || end === undefined) return [];
        const way = mode === USUAL ? undefined : mode;
        return [
          { task, start: clock.local(start, start === end ? "end" : "start"), finish: clock.local(end, "end"), way },
        ];
      });
    },
    read(programme, rows, fault) {
      const network = new Network(programme);
      for (const row of rows) {
        const { task, start, way = USUAL } = row;
        if (network.way(task, way).name !== way) fault(row, "way", `${nameOf(task)} has no way called ${quote(way)}.`);
        else if (isFar(programme, start))
          fault(row, "start", `${nameOf(task)} starts over thirty years from the project's start. Check its year.`);
        else if (!task.fixed)
          Object.assign(task, { start: network.clock.at(start) }, programme.ways.length > 0 && { mode: way });
      }
    },
  },
  model,
  rules,
  summary,
  handouts,
  changeWeight,
  measure: ({ tasks, resources }) => ({ tasks: tasks.length, resources: resources.length }),
  generate,
  formats: {
    readProblem: ([source], notify) =>
      /^\s*</.test(source.text) ? readMicrosoftProject(source, notify) : readPsplib(source, notify),
    readPlan,
    writePlan,
    planExtension: "sol",
    exports: [
      {
        title: "Microsoft Project",
        help: "Its XML, with the plan's dates",
        ending: "xml",
        write: writeMicrosoftProject,
      },
    ],
  },
  whatIfs: (whatIf) => ({
    absence: whatIf({
      title: "Someone or something is away",
      of: "resources",
      only: ({ kind }) => kind === "renewable",
      form: ({ now, start }, { capacity }) => ({
        from: date()
          .title("First day")
          .default(now?.slice(0, 10) ?? start),
        to: date().title("Last day").optional(),
        capacity: decimal()
          .title("Still there")
          .default(Math.max(0, Math.ceil(capacity) - 1)),
      }),
      apply: ({ absences }, answers, resource) => void absences.push({ ...answers, resources: [resource] }),
    }),
    "change-task": {
      title: "A task changes",
      changes: "tasks",
      columns: ["duration", "after", "needs", "earliest", "deadline"],
    },
    "add-task": { title: "A task is added", adds: "tasks" },
    "drop-task": whatIf({
      title: "A task is dropped",
      help: "The tasks that waited for it then wait for its predecessors.",
      of: "tasks",
      apply({ tasks }, _, dropped) {
        const textOf = (after = ""): string[] =>
          readPredecessors(after).flatMap(({ id, type, lag: { amount, unit } }) => {
            if (keyOf(id) === keyOf(dropped.id)) return textOf(dropped.after);
            return amount === 0
              ? id + type.replace("FS", "")
              : `${id}${type}${amount > 0 ? "+" : ""}${amount}${unit[0]}`;
          });
        tasks.splice(tasks.indexOf(dropped), 1);
        for (const task of tasks.filter(({ after = "" }) =>
          readPredecessors(after).some(({ id }) => keyOf(id) === keyOf(dropped.id)),
        ))
          task.after = [...new Set(textOf(task.after))].join(", ") || undefined;
      },
    }),
    "change-capacity": { title: "A resource changes for good", changes: "resources", columns: ["capacity", "days"] },
  }),
});
