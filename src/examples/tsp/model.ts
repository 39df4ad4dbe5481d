import { defineModel } from "../../engine/index.ts";
import { isOnGlobe, legLength, remembering } from "../../formats/distances.ts";
import { cityName } from "./labels.ts";
import type { Trip } from "./problem.ts";
import { addRules } from "./rules.ts";

export const model = defineModel<Trip>((model, trip) => {
  const { distances } = trip;
  const { size, type } = distances;
  const leg = isOnGlobe(distances) ? remembering(legLength(distances), size) : legLength(distances);
  const route = addRules(model, trip, leg);
  model.label("cities", cityName);
  model.label("salesmen", () => "The tour");
  // On a map, a further city shortens a tour by at most 1, through rounding. A table of distances promises nothing.
  model.bound(({ penalty, weight }) => {
    const waiting = route.owner.filter((owner) => owner < 0).length;
    return [0, type === "EXPLICIT" && waiting > 0 ? 0 : waiting * weight("tour-length") - penalty("tour-length")];
  });
});
