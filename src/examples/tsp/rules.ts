import { type ListVariable, type ModelBuilder, soft } from "../../engine/index.ts";
import type { LegLength } from "../../formats/distances.ts";
import type { City, Salesman, Trip } from "./problem.ts";

export function addRules(
  model: ModelBuilder<Trip>,
  route: ListVariable<Required<Salesman>, City>,
  home: City,
  leg: LegLength,
): void {
  model.rule(
    "tour-length",
    "Every leg counts, the way home included.",
    model
      .each(route.elements)
      .reading("previous", "next")
      .penalize(
        soft(),
        ({ index, previous = home, next }) => leg(previous.index, index) + (next ? 0 : leg(index, home.index)),
      ),
  );
}
