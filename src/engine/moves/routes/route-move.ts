import type { Draw } from "../../builder/move.ts";
import { Signal } from "../../model/signal.ts";
import type { Routing } from "../../scoring/routes/routing.ts";
import type { Director } from "../director.ts";
import { Rebuilder } from "./rebuilder.ts";

/** The shares of the work left to `general`, which sees every rule: with other rules, and while a hard rule is broken. */
const SHARE_WITH_OTHERS = 0.25;
const SHARE_WHILE_BROKEN = 0.6;

/** Ruin and recreate on routes, as a move. It rebuilds by the routes' own limits and costs, and the score decides. */
export function routeRuinAndRecreate(move: Director, routing: Routing, size: number | undefined, general: Draw): Draw {
  const { lists } = routing.table;
  const { random, ledger } = move;
  const stale = new Signal(lists.owners.size);
  const share = routing.others.length > 0 ? SHARE_WITH_OTHERS : 0;
  let rebuilder: Rebuilder | undefined;
  let owed = 0;

  const rebuild: Draw = () => {
    if (!rebuilder) {
      rebuilder = new Rebuilder(routing, random, size);
      rebuilder.postpones = false;
      lists.watchers.push(stale);
      stale.markAll();
    }
    if (stale.count > 0) rebuilder.load(stale.rows.subarray(0, stale.count), (vehicle) => lists.contents(vehicle));
    stale.clear();
    const { plan, jobs, insertion } = rebuilder;
    insertion.fleetSize = Math.max(plan.used, routing.table.fleetSize);
    // What a round gains on other rules, or by mending a route, is not in its own count.
    const hope = !ledger.feasible ? 20 : share > 0 && random.below(2) === 0 ? 2 : 0;
    let changed = false;
    if (rebuilder.round(move.limit + hope * jobs.leg * random.next())) {
      for (let at = 0; at < plan.touched.count; at++) {
        const vehicle = plan.touched.rows[at];
        const { stops, length } = plan.routes[vehicle];
        const list = lists.lists[vehicle];
        let same = length === lists.lengths[vehicle];
        for (let position = 0; same && position < length; position++) same = list[position] === stops[position + 1];
        if (!same) move.refill(lists, vehicle, stops.subarray(1, length + 1));
        changed ||= !same;
      }
    }
    move.spend(20 + (insertion.work >> 4));
    insertion.work = 0;
    rebuilder.undo();
    return changed || move.abandon();
  };

  return () => {
    // The copy follows steps, so it is of no use on top of another move.
    if (move.combining) return general();
    const { work } = move;
    const isOwed = owed > 0;
    const made = isOwed ? general() : rebuild();
    owed += (move.work - work + 1) * ((ledger.feasible ? share : SHARE_WHILE_BROKEN) - Number(isOwed));
    return made;
  };
}
