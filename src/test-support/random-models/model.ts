import {
  defineModel,
  type Entities,
  hard,
  type Model,
  type ModelBuilder,
  type Stream,
  soft,
} from "../../engine/index.ts";
import type { Dice } from "./dice.ts";
import type { Context, Flow } from "./flow.ts";
import type { Thing } from "./plain.ts";
import { digestOf, type Reading, readingOf, selectorOf } from "./shapes.ts";
import { extended, start } from "./steps.ts";
import { DERIVED, type World, worldOf } from "./world.ts";

export interface RandomRule {
  readonly text: string;
  /** What the interpreter makes of a plan, in hundredths. Negative for a reward. */
  penalty(plan: Thing): number;
}

export interface RandomModel {
  readonly world: World;
  readonly model: Model<Thing>;
  readonly rules: readonly RandomRule[];
}

interface Ending {
  readonly flow: Flow;
  readonly amount: Reading | undefined;
  readonly isHard: boolean;
  readonly rewards: boolean;
}

export function randomModel(dice: Dice): RandomModel {
  const world = worldOf(dice);
  const decimals = dice.oneIn(5) ? 2 : 0;
  const flows: Flow[] = [];
  const flowOf = (steps: number): Flow => {
    const first = flows.length > 0 && dice.oneIn(3) ? dice.pick(flows) : start(dice, dice.pick(world.sources));
    const flow = extended(dice, first, first.text.length > 600 ? 0 : steps, () =>
      flowOf(dice.below(Math.min(2, steps))),
    );
    if (!flow.shape.shuffled) flows.push(flow);
    return flow;
  };
  const endings = dice.some(1, 4, (): Ending => {
    const flow = flowOf(dice.below(4));
    return { flow, amount: amountOf(dice, flow, decimals), isHard: dice.oneIn(2), rewards: dice.oneIn(8) };
  });
  const rules = endings.map(
    ({ flow, amount, rewards }): RandomRule => ({
      text: `${flow.text}.${rewards ? "reward" : "penalize"}(${amount?.text ?? ""})`,
      penalty(plan) {
        const read = amount?.get(plan) ?? (() => 1);
        const total = flow.items(plan).reduce<number>((sum, item) => sum + Math.round(100 * Number(read(item))), 0);
        return rewards ? 0 - total : total;
      },
    }),
  );
  const model = defineModel<Thing>((builder, problem) => {
    builder.score("hardSoft", { decimals });
    const context = declare(builder as unknown as ModelBuilder<Problem>, world, problem);
    for (const [at, { flow, amount, isHard, rewards }] of endings.entries()) {
      const end = context.stream(flow)[rewards ? "reward" : "penalize"];
      builder.rule(
        `rule ${at}`,
        end.call(context.stream(flow), (isHard ? hard : soft)(), amount && selectorOf(amount, problem)),
      );
    }
  });
  return { world, model, rules: [...(world.routes?.rules ?? []), ...rules] };
}

function amountOf(dice: Dice, { shape }: Flow, decimals: number): Reading | undefined {
  if (shape.shuffled || dice.oneIn(6)) return undefined;
  const plain =
    dice.oneIn(5) && readingOf(dice, shape, { accept: ({ kind, optional }) => kind === "count" && !optional });
  const whole = digestOf(dice, shape, 23);
  const get: Reading["get"] = (problem) => {
    const read = whole.get(problem);
    return (item) => Number(read(item)) / 10 ** decimals;
  };
  return plain || { ...whole, get };
}

type Problem = Record<"tasks" | "stops", Thing[]> & { vans: { route?: Thing[] }[] };

function declare(model: ModelBuilder<Problem>, { variables, routes }: World, problem: Thing): Context {
  const sets = new Map<string, unknown>();
  for (const { list, name, values, optional } of variables) {
    sets.set(list, model.entities(list as "tasks", { [name]: { values: values(problem) as never, optional } }));
  }
  if (routes) {
    const { owners, elements } = model[routes.declared ? ("routes" as "list") : "list"](
      "vans",
      "route",
      "stops",
      routes.options(problem) as never,
    );
    for (const { name, paths, compute } of DERIVED.toReversed())
      model.derived(elements, name, paths as never, compute as never);
    sets.set("vans", owners).set("stops", elements);
  }
  const streams = new Map<Flow, Stream<unknown>>();
  const context: Context = {
    problem,
    start(name, complete) {
      const set = (sets.get(name) ?? problem[name]) as Entities;
      return complete ? model.each(set) : model.eachIncludingUnassigned(set);
    },
    stream: (flow) => streams.get(flow) ?? (streams.set(flow, flow.declare(context)).get(flow) as Stream<unknown>),
  };
  return context;
}
