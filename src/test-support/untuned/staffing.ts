import { defineModel, hard, soft } from "../../engine/index.ts";
import { between, type Generate, times, total, untuned } from "./problem.ts";

interface Week {
  hours: { need: number }[];
  shifts: { hours: Week["hours"]; cost: number; people?: number }[];
}

const model = defineModel<Week>((model, { hours }) => {
  const shifts = model.each(model.entities("shifts", { people: { values: { from: 0, to: 12 } } }));
  const present = shifts
    .flatten("hour", "hours")
    .groupBy("hour")
    .includingEmpty({ hour: hours })
    .sum("people", "parent.people");
  model.rule(
    "need",
    present.penalize(hard(), ({ hour, people }) => Math.max(0, hour.need - people)),
  );
  model.rule(
    "wages",
    shifts.penalize(soft(), ({ cost, people }) => cost * people),
  );
});

/** How many people work each shift. No shift costs less than its hours' rates, and the planted ones meet the need exactly. */
export const staffing: Generate = (random, size) => {
  const hours = times(168 * size, () => ({ need: 0 }));
  const rates = hours.map(() => between(random, 10, 20));
  const shifts = hours.flatMap((_, start) =>
    [4, 6, 8].map((length) => {
      const [worked, planted] = [hours.slice(start, start + length), random.below(5) === 0];
      const people = planted ? between(random, 1, 6) : 0;
      for (const hour of worked) hour.need += people;
      return {
        hours: worked,
        cost: total(rates.slice(start, start + length)) + (planted ? 0 : between(random, 1, 20)),
      };
    }),
  );
  return untuned(model, { hours, shifts }, -total(hours.map(({ need }, at) => need * rates[at])));
};
