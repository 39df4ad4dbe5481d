import type { ModelBuilder } from "../engine/index.ts";

/** Gives branch and bound its bound from the rules whose penalty never falls as more entities get values. */
export function boundByGrowing<Problem>(
  model: ModelBuilder<Problem>,
  hard: readonly string[],
  soft: readonly string[] = [],
): void {
  model.bound(({ penalty }) => [hard, soft].map((rules) => -rules.reduce((sum, rule) => sum + penalty(rule), 0)));
}
