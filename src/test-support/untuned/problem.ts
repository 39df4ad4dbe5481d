import type { Model, Random } from "../../engine/index.ts";

/** A generated problem whose optimum is known, with a model that has rules and nothing else. */
export interface Untuned {
  readonly model: Model<unknown>;
  readonly problem: unknown;
  /** The last level of the best score that there is. */
  readonly optimum: number;
}

/** `size` is 1 for the usual size. */
export type Generate = (random: Random, size: number) => Untuned;

export const times = <Item>(count: number, make: (at: number) => Item): Item[] =>
  Array.from({ length: Math.round(count) }, (_, at) => make(at));

export const between = (random: Random, least: number, most: number): number => least + random.below(most - least + 1);

export const total = (numbers: readonly number[]): number => numbers.reduce((sum, number) => sum + number, 0);

export const untuned = <Problem>(model: Model<Problem>, problem: Problem, optimum: number): Untuned => ({
  model: model as Model<unknown>,
  problem,
  optimum,
});
