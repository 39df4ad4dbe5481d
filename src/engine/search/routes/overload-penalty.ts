import type { Rebuilder } from "../../moves/routes/rebuilder.ts";
import type { RoutePlan } from "../../moves/routes/route-plan.ts";

/** Among more stops, some vehicle would be overloaded nearly all the time. */
const MOST_STOPS = 400;
/** The least price of a unit too many, as a multiple of what carrying a unit costs with a detour for it. */
const FLOOR = 1.2;
const GROWTH = 1.04;
const DECAY = 0.98;

/**
 * An adaptive penalty on overload. It lets the search pass through overloaded plans, which tightly packed routes need
 * in order to save a vehicle. The price rises while some vehicle is overloaded, and otherwise decays to a floor.
 */
export class OverloadPenalty {
  private price: number;

  private constructor(
    private readonly plan: RoutePlan,
    private readonly floor: number,
  ) {
    this.price = floor;
  }

  /** For a uniform fleet with one plain load, where every stop must be served and no pin could hold an overload in place. */
  static of({ plan, jobs, mixed }: Rebuilder): OverloadPenalty | undefined {
    const { fleet, table, vehicleOf, used } = plan;
    const { optional, pinned, lengths } = table.lists;
    const suits =
      !mixed && fleet.width === 1 && fleet.simple && !optional && vehicleOf.length <= MOST_STOPS && used > 1;
    if (!suits || pinned.some((head, vehicle) => head > 0 && lengths[vehicle] > 0)) return undefined;
    const load = fleet.amounts.reduce((sum, amount) => sum + amount, 0);
    return load > 0 ? new OverloadPenalty(plan, (FLOOR * (plan.cost + jobs.leg * vehicleOf.length)) / load) : undefined;
  }

  revise(): void {
    const { plan, floor } = this;
    this.price = Math.min(1e6 * floor, Math.max(floor, this.price * (plan.overload > 0 ? GROWTH : DECAY)));
    plan.priceOverload(this.price);
  }
}
