import { upTo } from "../../arrays.ts";
import { ConfigError } from "../../config/error.ts";
import { Rebuilder } from "../../moves/routes/rebuilder.ts";
import { routingOf } from "../../scoring/route-detection/findings.ts";
import type { Routing } from "../../scoring/routes/routing.ts";
import { greedyEdge } from "../greedy-edge.ts";
import type { Run, Work } from "../run.ts";
import { BestRoutes } from "./best-routes.ts";

/** For a phase that cannot do without routes. */
export function routingFor({ blueprint, scoring }: Run, phase: string): Routing {
  const routing = routingOf(blueprint, scoring);
  if (routing) return routing;
  throw new ConfigError(
    `${phase} needs routes, and this model has none. Declare them with model.routes, or leave it out.`,
  );
}

/** A rebuilder that starts from the working plan. */
export function rebuilderFor({ director }: Run, routing: Routing): Rebuilder {
  const { lists } = routing.table;
  const rebuilder = new Rebuilder(routing, director.random);
  rebuilder.load(upTo(lists.owners.size), (vehicle) => lists.contents(vehicle));
  return rebuilder;
}

/** Inserts each waiting stop where it costs least and breaks no limit, along a tour or else the nearest first. What fits nowhere is left. */
export function* buildRoutes(run: Run): Work {
  const routing = routingFor(run, "routeBuilding");
  const { lists, vehicles, distances } = routing.table;
  if (lists.empty === 0 || vehicles.length === 0) return;
  const rebuilder = rebuilderFor(run, routing);
  const { jobs, insertion } = rebuilder;
  const best = new BestRoutes(rebuilder);
  const turns = Float64Array.from(jobs.jobOf, (_, stop) => distances.between(vehicles[0].start, stop));
  // A tour's order fills the routes district by district, unless windows or depots keep near stops apart.
  const districts = vehicles.length > 1 && !routing.table.times && !rebuilder.mixed;
  const tour = districts ? yield* greedyEdge(run, lists) : undefined;
  for (const [turn, stop] of tour?.entries() ?? []) turns[stop] = turn;
  const waiting = jobs.waiting.rows.slice(0, jobs.waiting.count);
  waiting.sort(
    (a, b) => jobs.required[b] - jobs.required[a] || jobs.ranks[b] - jobs.ranks[a] || turns[a] - turns[b] || a - b,
  );
  try {
    for (const job of waiting) {
      if (!run.clockAllows()) yield;
      rebuilder.serve(job);
      best.keep();
      run.director.spend(10 + (insertion.work >> 4));
      insertion.work = 0;
    }
  } finally {
    best.publish(run);
  }
}
