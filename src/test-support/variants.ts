import {
  describeModel,
  type Model,
  ModelError,
  type Placement,
  type Random,
  reviewPlan,
  type Terms,
} from "../engine/index.ts";
import { examples } from "../examples/registry.ts";
import { withOptions } from "../files/options.ts";
import { InputError } from "../formats/input-error.ts";
import type { Listing, Planner } from "../planner/planner.ts";
import type { EditInput, NaturalEdit } from "../planner/what-ifs/edit.ts";

export interface Variant extends Pick<Planner<unknown>, "edits" | "candidates"> {
  readonly title: string;
  readonly example: Planner<unknown>;
  readonly problem: unknown;
}

const SIZES: Readonly<Record<string, number>> = {
  "nurse-rostering": 7,
  "traveling-tournament": 6,
  "n-queens": 8,
  "staff-rota": 6,
};

/** A size at which every kind of search is quick. */
export const tinySize = ({ id, sizes, datasets }: Listing): number =>
  Math.max(sizes.least, Math.min(SIZES[id] ?? 24, datasets[0].size));

/** A tiny problem of every example: plain, with each of its options, and with all of them. */
export async function variants(): Promise<Variant[]> {
  const all = examples.map(async ({ id, sizes, options = [], load }) => {
    const example = await load();
    const plain = example.generate(Math.max(sizes.least, SIZES[id] ?? 24), 1);
    const names = options.map(({ name }) => name);
    return [[], ...names.map((name) => [name]), ...(names.length > 1 ? [names] : [])].map((chosen) => ({
      title: [id, ...chosen].join(" + "),
      example,
      problem: withOptions(example, plain, chosen),
      edits: example.edits,
      candidates: example.candidates,
    }));
  });
  return (await Promise.all(all)).flat();
}

/** A number that may be left empty, a duration such as `3d`, or the closing time of `06:00-22:00`. */
const NUMBER_IN_TEXT = /^\d+(?=(\.\d+)?[dh]?$)|(?<=:\d\d-)\d+(?=:\d\d$)/;

/** A random thing, with answers near the form's own. */
export function randomInput(edit: NaturalEdit<unknown>, plan: unknown, random: Random): EditInput {
  const things = edit.things(plan);
  const thing = things.length > 0 ? random.pick(things) : undefined;
  const answers = edit.fields(plan, { thing }).map((field) => {
    if (field.type === "choice") return [field.name, random.pick(field.choices)];
    if (field.type === "switch") return [field.name, field.initial !== (random.below(3) === 0)];
    if (field.type === "text") return [field.name, field.initial.replace(NUMBER_IN_TEXT, (n) => `${Number(n) + 1}`)];
    const near = Math.round(field.initial * (0.6 + random.next())) + random.below(2);
    return [field.name, Math.max(field.least, Math.min(field.most, near))];
  });
  return { thing, values: Object.fromEntries(answers) };
}

/** The plan after an edit with random answers, or as it is if the edit refuses them. */
export function randomlyEdited(edit: NaturalEdit<unknown>, plan: unknown, random: Random): unknown {
  try {
    return edit.apply(plan, randomInput(edit, plan, random));
  } catch (error) {
    if (error instanceof InputError) return plan;
    throw error;
  }
}

/** Up to `count` random changes by hand that no pin is in the way of. The share `emptying` of them takes a value away. */
export function randomPlacements(
  model: Model<unknown>,
  plan: unknown,
  count: number,
  random: Random,
  terms: Terms = {},
  emptying = 0.05,
): Placement[] {
  const review = reviewPlan(model, plan, terms);
  const { variables } = describeModel(model, plan);
  const placements: Placement[] = [];
  let { snapshot } = review.preview([]);
  for (let left = count; left > 0; left--) {
    const { key: variable, list, elements } = random.pick(variables);
    const entity = random.below(review.names(elements ?? list).length);
    const empties = random.next() < emptying;
    const lists = snapshot.lists[variable];
    const owner = !lists || empties ? -1 : random.below(Math.min(3, lists.length));
    const placement = lists
      ? {
          variable,
          entity,
          owner,
          position: owner < 0 ? 0 : random.below(lists[owner].filter((one) => one !== entity).length + 1),
        }
      : { variable, entity, value: empties ? -1 : random.pick(review.choices(variable, entity)).value };
    try {
      // A list's positions depend on the changes before.
      ({ snapshot } = review.preview(lists ? [...placements, placement] : [placement]));
      placements.push(placement);
    } catch (error) {
      if (!(error instanceof ModelError && /pinned/.test(error.message))) throw error;
    }
  }
  return placements;
}
