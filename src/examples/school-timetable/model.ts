import type { ModelBuilder } from "../../engine/index.ts";
import { addBasicRules, addLessonRules, addPersonalRules, addUsualRules } from "./rules.ts";
import type { School } from "./school.ts";
import { crowded, homeless, overloaded } from "./shortfalls.ts";

export function describe(model: ModelBuilder<School>, school: School): void {
  const { periods, slots, nowhere } = school;
  const entities = model.entities("lessons", {
    start: { values: ({ length }) => periods.filter(({ slot }) => slot + length <= slots) },
    room: { values: ({ rooms }) => (rooms.length > 0 ? rooms : [nowhere]) },
  });
  const lessons = model.each(entities);
  addBasicRules(model, lessons, school);
  addUsualRules(model, lessons, entities.variables.start, school);
  addPersonalRules(model, lessons, school);
  addLessonRules(model, lessons, school);

  const inOne = (sentences: string[]): string | undefined => sentences.slice(0, 5).join(" ") || undefined;
  model.shortfall(["teacher-clash", "times"], () => inOne(overloaded(school, true)));
  model.shortfall(["class-clash", "times"], () => inOne(overloaded(school, false)));
  model.shortfall(["room-clash", "rooms", "times"], () => inOne(crowded(school)));
  model.shortfall("rooms", () => inOne(homeless(school)));
}
