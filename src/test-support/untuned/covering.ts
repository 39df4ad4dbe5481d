import { defineModel, hard, same, soft } from "../../engine/index.ts";
import { between, type Generate, times, total, untuned } from "./problem.ts";

/** The most that an offer costs beyond the prices of its needs, as a multiple of them. */
const MARKUP = 2;

interface Cover {
  needs: { id: number }[];
  offers: { cost: number; covers: { id: number }[]; chosen?: boolean }[];
}

const model = defineModel<Cover>((model, { needs }) => {
  const offers = model.each(model.entities("offers", { chosen: { values: [false, true] } }));
  const chosen = offers.filter(({ chosen }) => chosen);
  const covered = chosen.flatten("need", "covers");
  model.rule("uncovered", model.each(needs).ifNotExists(covered, same("id", "need.id")).penalize(hard()));
  model.rule("cost", chosen.penalize(soft(), "cost"));
});

/**
 * Set cover. Each need has a price, and no offer costs less than the prices of its needs, so no cover costs less than
 * all the prices. The planted offers cover each need once and cost just that.
 */
export const covering: Generate = (random, size) => {
  const needs = times(300 * size, (id) => ({ id }));
  const prices = needs.map(() => between(random, 5, 25));
  const offer = (covers: typeof needs, markup: number): Cover["offers"][number] => {
    return { covers, cost: Math.ceil(markup * total(covers.map(({ id }) => prices[id]))) };
  };
  const offers = times(2000 * size, () => {
    return offer([...new Set(times(between(random, 3, 9), () => random.pick(needs)))], 1 + MARKUP * random.next());
  });
  for (const left = random.shuffle([...needs]); left.length > 0; )
    offers.push(offer(left.splice(0, between(random, 3, 9)), 1));
  return untuned(model, { needs, offers: random.shuffle(offers) }, -total(prices));
};
