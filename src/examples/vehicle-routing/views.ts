import { type Presentation, reactView } from "../../planner/index.ts";
import type { Deliveries } from "./problem.ts";

export const presentation: Presentation<Deliveries> = {
  about: [
    "Vehicles leave one depot, deliver to customers and come back.",
    "The solver chooses which vehicle serves each customer, and in what order, so that they drive as little as possible.",
    "No vehicle may carry more than its capacity, and the fleet may be limited.",
    "Where customers have time windows, a vehicle waits if it is early and must not be late; straight lines and times are then scored in tenths.",
    "A generated problem has time windows when its seed is odd.",
  ],
  credits:
    "The formats and public files are from CVRPLIB: by Augerat, Fisher, Uchoa and others, Solomon, and Gehring and Homberger. The map is Natural Earth's, through the world-atlas package. Central Europe's cities are from the city-timezones package, with made-up demands.",
  costName: "Distance",
  views: [reactView("vehicle-routing")],
};
