import { assigned } from "../shared/assigned.ts";
import { routesOf } from "./build.ts";
import { itineraryOf } from "./itinerary.ts";
import { legsOf, TENTHS } from "./legs.ts";
import type { Deliveries } from "./problem.ts";

export function writePlan(plan: Deliveries): string {
  const routes = routesOf(plan);
  if (plan.customers.length > 0) assigned(routes.flat().at(plan.customers.length - 1));
  const leg = legsOf(plan);
  const distance = routes.reduce((sum, route) => sum + itineraryOf(plan.depot, route, leg).distance, 0);
  const lines = routes.map((route, at) => `Route #${at + 1}: ${route.map(({ index }) => index).join(" ")}\n`);
  return `${lines.join("")}Cost ${plan.hasWindows ? (distance / TENTHS).toFixed(1) : distance}\n`;
}
