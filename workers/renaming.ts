import {
  type Assignments,
  describeModel,
  type Model,
  restorePlan,
  reviewPlan,
  type Terms,
} from "../src/engine/index.ts";
import { thingsIn } from "./outline.ts";
import type { PlanData } from "./protocol.ts";

type NewNames = ReadonlyMap<string, string>;

/**
 * The same plan, pins and published plan in a problem that differs only in its names, and so has each thing at the
 * same position. Undefined if it differs in more.
 */
export function underNewNames(
  model: Model<unknown>,
  { problem, snapshot }: PlanData,
  renamed: unknown,
  terms: Terms,
): { plan: unknown; terms: Terms } | undefined {
  const [before, after] = [problem, renamed].map((one) => thingsIn(one, reviewPlan(model, one)));
  if (Object.keys(before).some((list) => before[list].length !== after[list]?.length)) return undefined;
  const names: Record<string, NewNames | undefined> = Object.fromEntries(
    Object.entries(before).map(([list, old]) => [list, new Map(old.map((name, at) => [name, after[list][at]]))]),
  );
  const { pins, disruption } = terms;
  return {
    plan: restorePlan(model, renamed, snapshot),
    terms: {
      ...terms,
      pins: pins?.map((pin) => ({ ...pin, name: names[pin.list]?.get(pin.name) ?? pin.name })),
      disruption: disruption && { ...disruption, from: renamedIn(disruption.from, model, problem, names) },
    },
  };
}

/** What has an id is found by that, and stays as it is. */
function renamedIn(
  from: Assignments,
  model: Model<unknown>,
  problem: unknown,
  names: Record<string, NewNames | undefined>,
): Assignments {
  const renamer =
    (key: string, known = names[key]) =>
    (name: string): string =>
      Object.hasOwn(from[`${key}#id`] ?? {}, name) ? name : (known?.get(name) ?? name);
  const variables = describeModel(model, problem).variables.map(({ key, list, elements }) => {
    const held = Object.entries(from[key] ?? {});
    const values = held.flatMap(([, value]) => value);
    const known = (some?: NewNames): number => values.filter((value) => some?.has(value)).length;
    // A variable does not say which list its values are from.
    const [likeliest] = Object.values(names).sort((a, b) => known(b) - known(a));
    const [entity, value] = [renamer(list), elements ? renamer(elements) : renamer(key, likeliest)];
    const entries = held.map(([name, has]) => [entity(name), typeof has === "string" ? value(has) : has.map(value)]);
    return [key, Object.fromEntries(entries)];
  });
  return { ...from, ...Object.fromEntries(variables) };
}
