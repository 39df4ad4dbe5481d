import type { ModelBuilder, Routes } from "../../engine/index.ts";
import type { LegLength } from "../../formats/distances.ts";
import { figure } from "../../formats/message-text.ts";
import { nearbyBy } from "../shared/nearby.ts";
import { cityName } from "./labels.ts";
import type { City, Trip } from "./problem.ts";

export function addRules(model: ModelBuilder<Trip>, { distances, home }: Trip, leg: LegLength): Pick<Routes, "owner"> {
  const length = (from: City, to: City): string => figure(leg(from.index, to.index));
  return model.routes("salesmen", "route", "cities", {
    ...nearbyBy(distances, leg),
    depot: () => home,
    rules: {
      travel: {
        name: "tour-length",
        description: "Every leg counts, the way home included.",
        explain: (city) => {
          const { previous = home, next } = city;
          const back = next ? "" : `, and the way home to ${cityName(home)} is ${length(city, home)}`;
          return `The leg from ${cityName(previous)} to ${cityName(city)} is ${length(previous, city)} long${back}.`;
        },
      },
    },
  });
}
