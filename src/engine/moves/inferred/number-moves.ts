import type { Draw, Move } from "../../builder/move.ts";
import type { BasicVariable } from "../../model/basic-variable.ts";
import type { Random } from "../../random.ts";

/** Up or down, with every order of magnitude as likely as the next. */
function drawStep(random: Random, size: number): number {
  const step = 1 + random.below(1 << random.below(32 - Math.clz32(size >> 1)));
  return random.below(2) === 0 ? step : -step;
}

function shift(move: Move, variable: BasicVariable, entity: number, step: number): boolean {
  const value = variable.values[entity] + step;
  if (variable.values[entity] < 0 || value < 0 || value >= variable.size) return false;
  move.set(variable, entity, value);
  return true;
}

/** Raises or lowers a number, mostly by a little. */
export function stepChange(move: Move, variable: BasicVariable): Draw {
  const { random } = move;
  return () => shift(move, variable, random.pick(variable.movable), drawStep(random, variable.size));
}

/** Raises one entity's number by as much as it lowers another's, which keeps their sum. */
export function transfer(move: Move, variable: BasicVariable): Draw {
  const { random } = move;
  return () => {
    const [a, b] = [random.pick(variable.movable), random.pick(variable.movable)];
    const step = drawStep(random, variable.size);
    return a !== b && shift(move, variable, a, step) && shift(move, variable, b, -step);
  };
}
