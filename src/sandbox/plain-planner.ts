import {
  type Assignments,
  assignmentsOf,
  describeModel,
  type Model,
  type ModelDescription,
  reviewPlan,
  withAssignments,
} from "../engine/index.ts";
import { listsOf, plainData, planFrom, withoutVariables } from "../files/plain-model/plain-data.ts";
import { InputError } from "../formats/input-error.ts";
import { formatJson, Json } from "../formats/json.ts";
import { text } from "../formats/sheets/table.ts";
import { defineStoredPlanner, hosted } from "../planner/define.ts";
import type { Layout, Row } from "../planner/layout.ts";
import type { Planner } from "../planner/planner.ts";
import { fittingViews } from "../planner/views/fitting.ts";
import { Outline } from "../planner/views/outline.ts";
import type { View } from "../planner/views/view.ts";
import { drawing } from "./drawing.ts";

export const DATA_IN_CODE =
  "This model's data is in its code, so change it there. For tables and spreadsheets, declare it with definePlanner.";

/** A bare model's own way to draw a plan, and whom to tell if that fails. */
export interface Drawn {
  readonly draw: (plan: unknown) => unknown;
  readonly fail: (error: unknown) => void;
}

type Variables = ModelDescription["variables"];

/** A row for each value that is set, and for each element of a list, in order. */
const LAYOUT: Layout<unknown, { readonly plan: readonly object[] }> = {
  settings: [],
  tables: [],
  plan: [text("variable", "Variable"), text("name", "Name"), text("value", "Value")],
  planRows: (_, { plan }) => plan,
  withPlan(_, each) {
    const plan: Row[] = [];
    each((row) => plan.push(row));
    return { plan };
  },
};

const rowsOf = (assignments: Assignments, variables: Variables): object[] =>
  variables.flatMap(({ key: variable }) =>
    Object.entries(assignments[variable] ?? {}).flatMap(([name, held]) =>
      [held].flat().map((value) => ({ variable, name, value })),
    ),
  );

function assignmentsIn(rows: readonly Json[], variables: Variables): Assignments {
  const plan = new Map(variables.map(({ key, elements }) => [key, { isList: elements, all: new Map() }]));
  for (const row of rows) {
    const [variable, name, value] = ["variable", "name", "value"].map((field) => row.field(field).name());
    const { isList, all } = plan.get(variable) ?? {};
    all?.set(name, isList ? [...(all.get(name) ?? []), value] : value);
  }
  return Object.fromEntries([...plan].map(([variable, { all }]) => [variable, Object.fromEntries(all)]));
}

/**
 * A planner for a bare model and its problem. The rules may look the problem's own objects up, and those may have
 * methods, so no copy from a file can stand in for it. Files hold only the plan, by names.
 */
export function plainPlanner(model: Model<unknown>, problem: object, own?: Drawn): Planner<unknown> {
  const sizes = Object.fromEntries(listsOf(problem).map(([name, items]) => [name, items.length]));
  const { variables } = describeModel(model, problem);
  const unit = variables[0]?.elements ?? variables[0]?.list ?? "rows";
  const size = sizes[unit] ?? 0;
  // Things are dragged in the fitting views, which know the variables.
  const views = own && [
    ...fittingViews(new Outline<unknown>(problem, reviewPlan(model, problem))),
    drawing(own.draw, unit, own.fail) as View<unknown>,
  ];
  return hosted(
    defineStoredPlanner<unknown>({
      title: "Your model",
      description: "A model with its data in the code.",
      sizes: { unit, least: size, most: size },
      datasets: [{ name: "sample", size, seed: 0 }],
      model: (builder, given) => model.describe(builder, given),
      views,
      generate: () => problem,
      measure: () => sizes,
      storage: {
        layout: LAYOUT,
        toJson: (plan) => ({ plan: rowsOf(assignmentsOf(model, plan), variables) }),
        fromJson(json) {
          const plan = assignmentsIn(json.field("plan").list(), variables);
          return withAssignments(model, withoutVariables(model, problem), plan);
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
