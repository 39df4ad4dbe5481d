import { assigned } from "../../shared/assigned.ts";
import { routesOf, stopNumbers } from "../build.ts";
import { itineraryOf } from "../itinerary.ts";
import { legsOf, scaleOf } from "../legs.ts";
import type { Deliveries } from "../problem.ts";

export function writePlan(plan: Deliveries): string {
  const routes = routesOf(plan);
  if (plan.customers.length > 0) assigned(routes.flat().at(plan.customers.length - 1));
  const leg = legsOf(plan);
  const distance = routes.reduce((sum, route) => sum + itineraryOf(plan.depot, route, leg).distance, 0);
  const [numbers, scale] = [stopNumbers(plan), scaleOf(plan)];
  const lines = routes.map((route, at) => `Route #${at + 1}: ${route.map(({ index }) => numbers[index]).join(" ")}\n`);
  return `${lines.join("")}Cost ${(distance / scale).toFixed(String(scale).length - 1)}\n`;
}
