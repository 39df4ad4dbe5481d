import { defineModel, soft } from "../../engine/index.ts";
import { type Generate, times, total, untuned } from "./problem.ts";

type Point = { x: number; y: number };

interface Region {
  sites: (Point & { rent: number })[];
  customers: (Point & { site?: Region["sites"][number] })[];
}

const distance = (a: Point, b: Point): number => Math.round(Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2));

const model = defineModel<Region>((model, { sites }) => {
  const customers = model.each(model.entities("customers", { site: { values: sites } }));
  model.rule("rent", customers.groupBy("site").penalize(soft(), "site.rent"));
  model.rule(
    "travel",
    customers.penalize(soft(), (customer) => distance(customer, customer.site)),
  );
});

/**
 * Facility location. Each customer has a budget between the distances to the two nearest planted sites. No site's rent
 * is below what the budgets leave after travelling there, so no plan costs less than all the budgets, and the planted
 * sites' rents are just that.
 */
export const locating: Generate = (random, size) => {
  const point = (): Point => ({ x: random.below(1000), y: random.below(1000) });
  const [points, customers] = [times(100 * size, point), times(500 * size, point)];
  const planted = points.slice(0, Math.max(2, points.length >> 3));
  const budgets = customers.map((customer) => planted.map((site) => distance(customer, site)).sort((a, b) => a - b)[1]);
  const sites = points.map((site) => {
    const left = total(customers.map((customer, at) => Math.max(0, budgets[at] - distance(customer, site))));
    return { ...site, rent: Math.ceil(left * (planted.includes(site) ? 1 : 1.05 + 0.2 * random.next())) };
  });
  return untuned(model, { sites: random.shuffle(sites), customers }, -total(budgets));
};
