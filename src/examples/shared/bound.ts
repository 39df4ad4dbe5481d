import type { ModelBuilder } from "../../engine/index.ts";

/** Gives branch and bound its bound from the rules whose penalty never falls as more entities get values. */
export function boundByGrowing<Problem>(
  model: ModelBuilder<Problem>,
  hard: readonly string[],
  soft: readonly string[] = [],
  hasMedium = false,
): void {
  const levels = hasMedium ? [hard, [], soft] : [hard, soft];
  model.bound(({ penalty }) => levels.map((rules) => -rules.reduce((sum, rule) => sum + penalty(rule), 0)));
}
