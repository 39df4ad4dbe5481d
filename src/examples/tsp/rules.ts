import { type ListVariable, type ModelBuilder, soft } from "../../engine/index.ts";
import type { LegLength } from "../../formats/distances.ts";
import { figure } from "../../formats/words.ts";
import type { City, Salesman, Trip } from "./problem.ts";
import { cityName } from "./words.ts";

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
      )
      .explain((city) => {
        const { previous = home, next } = city;
        const back = next ? "" : `, and the way home to ${cityName(home)} is ${figure(leg(city.index, home.index))}`;
        return `The leg from ${cityName(previous)} to ${cityName(city)} is ${figure(leg(previous.index, city.index))} long${back}.`;
      })
      .involving((city) => [city, city.previous]),
  );
}
