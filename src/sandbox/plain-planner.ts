import { type Assignments, assignmentsOf, describeModel, type Model, withAssignments } from "../engine/index.ts";
import { listsOf, plainData, planFrom, withoutVariables } from "../files/plain-model/plain-data.ts";
import { readAssignments } from "../files/work-file.ts";
import { InputError } from "../formats/input-error.ts";
import { formatJson, Json } from "../formats/json.ts";
import { text } from "../formats/sheets/table.ts";
import { defineStoredPlanner, hosted } from "../planner/define.ts";
import type { Layout } from "../planner/layout.ts";
import type { Planner } from "../planner/planner.ts";

export const DATA_IN_CODE =
  "This model's data is in its code, so change it there. For tables and spreadsheets, declare it with definePlanner.";

interface Saved {
  readonly plan: Assignments;
}

/** A row for each value that is set, and for each element of a list, in order. */
function planLayout(isList: (variable: string) => boolean): Layout<unknown, Saved> {
  return {
    settings: [],
    tables: [],
    plan: [text("variable", "Variable"), text("name", "Name"), text("value", "Value")],
    planRows: (_, { plan }) =>
      Object.entries(plan)
        .filter(([variable]) => !variable.endsWith("#id"))
        .flatMap(([variable, all]) =>
          Object.entries(all).flatMap(([name, held]) => [held].flat().map((value) => ({ variable, name, value }))),
        ),
    withPlan(_, each) {
      const plan = new Map<string, Map<string, string | string[]>>();
      each((row) => {
        const [variable, name, value] = [row.variable.name(), row.name.name(), row.value.name()];
        const all = plan.get(variable) ?? new Map();
        plan.set(variable, all.set(name, isList(variable) ? [...(all.get(name) ?? []), value] : value));
      });
      return { plan: Object.fromEntries([...plan].map(([variable, all]) => [variable, Object.fromEntries(all)])) };
    },
  };
}

/**
 * A planner for a bare model and its problem. The rules may look the problem's own objects up, and those may have
 * methods, so no copy from a file can stand in for it. Files hold only the plan, by names.
 */
export function plainPlanner(model: Model<unknown>, problem: object): Planner<unknown> {
  const sizes = Object.fromEntries(listsOf(problem).map(([name, items]) => [name, items.length]));
  const { variables } = describeModel(model, problem);
  const unit = variables[0]?.elements ?? variables[0]?.list ?? "rows";
  const size = sizes[unit] ?? 0;
  const isList = (variable: string): boolean => variables.some(({ key, elements }) => key === variable && elements);
  return hosted(
    defineStoredPlanner<unknown>({
      title: "Your model",
      description: "A model with its data in the code.",
      sizes: { unit, least: size, most: size },
      datasets: [{ name: "sample", size, seed: 0 }],
      model: (builder, given) => model.describe(builder, given),
      generate: () => problem,
      measure: () => sizes,
      storage: {
        layout: planLayout(isList),
        toJson: (plan) => ({ plan: assignmentsOf(model, plan) }),
        fromJson(json) {
          const plan = json.field("plan").optional;
          return plan ? withAssignments(model, problem, readAssignments(plan)) : problem;
        },
        withoutPlan: (plan) => withoutVariables(model, plan),
      },
      // Its solution file is the one that the command reads and writes for the same model.
      recognise: (source) => (/"format"\s*:\s*"plansmith/.test(source.text) ? undefined : "plan"),
      formats: {
        planExtension: "json",
        readProblem() {
          throw new InputError(DATA_IN_CODE);
        },
        readPlan: (_, source) => planFrom(model, problem, Json.parse(source)),
        writePlan: (plan) => `${formatJson(plainData(model, plan))}\n`,
      },
    }),
  );
}
