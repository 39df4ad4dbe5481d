import { Signal } from "../../model/signal.ts";
import type { Random } from "../../random.ts";
import type { Groups } from "../structure/neighbours.ts";

const MOST_COMPARED = 64;

/**
 * Looks for cheap covers: choices of entities that give each group as many members as it needs. It is the row
 * weighting search of Gao, Yao, Weise and Li (2015), which stays just under the cost of its best cover and makes each
 * group weigh more for as long as it is short.
 */
export class CoverSearch {
  readonly chosen: Signal;
  /** The cost to beat. */
  bound = Number.POSITIVE_INFINITY;
  /** How many members of groups it has looked at. */
  effort = 0;
  cost = 0;
  private readonly counts: Int32Array;
  private readonly weights: Float64Array;
  /** By entity: the weight that taking it would cover, or that dropping it would uncover. */
  private readonly stakes: Float64Array;
  private readonly movedAt: Float64Array;
  private readonly places: Int32Array;
  private readonly short: Signal;
  private steps = 1;

  constructor(
    private readonly groups: Groups,
    private readonly needs: Int32Array,
    private readonly costs: Float64Array,
    private readonly random: Random,
  ) {
    const { length } = groups.members;
    this.chosen = new Signal(costs.length);
    this.short = new Signal(length);
    this.counts = new Int32Array(length);
    this.weights = new Float64Array(length).fill(1);
    this.stakes = new Float64Array(costs.length);
    this.movedAt = new Float64Array(costs.length);
    this.places = new Int32Array(costs.length);
    for (const [group, members] of groups.members.entries()) {
      if (needs[group] <= 0) continue;
      this.short.mark(group);
      for (const member of members) this.stakes[member]++;
    }
  }

  /** True when the chosen entities are a cover that beats the bound. */
  step(): boolean {
    const { short, counts, needs, weights, stakes, chosen, groups } = this;
    this.steps++;
    let taken = -1;
    if (short.count > 0) {
      taken = this.bestFor(short.rows[this.random.below(short.count)]);
      this.flip(taken);
    }
    while (this.cost >= this.bound && chosen.count > 0) this.flip(this.leastMissed(taken));
    for (let at = short.count - 1; at >= 0; at--) {
      const group = short.rows[at];
      if (counts[group] >= needs[group]) short.drop(at);
      else if (this.bound < Number.POSITIVE_INFINITY) {
        const members = groups.members[group];
        weights[group]++;
        for (let place = 0; place < members.length; place++) stakes[members[place]]++;
        this.effort += members.length;
      }
    }
    return short.count === 0 && this.cost < this.bound;
  }

  /** The member with the most at stake for its cost, the longest unmoved on a tie. One just dropped is the last resort. */
  private bestFor(group: number): number {
    const { stakes, costs, movedAt, chosen } = this;
    const members = this.groups.members[group];
    let [best, most] = [-1, -1];
    for (let place = 0; place < members.length; place++) {
      const member = members[place];
      if (chosen.flags[member] === 1) continue;
      const worth = movedAt[member] >= this.steps - 1 ? 0 : stakes[member] / costs[member];
      if (worth > most || (worth === most && movedAt[member] < movedAt[best])) [best, most] = [member, worth];
    }
    this.effort += members.length;
    return best;
  }

  private leastMissed(spared: number): number {
    const { stakes, costs, movedAt, random } = this;
    const { rows, count } = this.chosen;
    let [best, least] = [rows[0], Number.POSITIVE_INFINITY];
    for (let at = Math.min(count, MOST_COMPARED * 2) - 1; at >= 0; at--) {
      const member = rows[count > MOST_COMPARED * 2 ? random.below(count) : at];
      const worth = stakes[member] / costs[member];
      if (member === spared || worth > least) continue;
      if (worth < least || movedAt[member] < movedAt[best]) [best, least] = [member, worth];
    }
    this.effort += MOST_COMPARED;
    return best;
  }

  private flip(entity: number): void {
    const { chosen, places, groups, counts, needs, stakes } = this;
    const change = chosen.flags[entity] === 1 ? -1 : 1;
    if (change > 0) {
      places[entity] = chosen.count;
      chosen.mark(entity);
    } else {
      places[chosen.rows[chosen.count - 1]] = places[entity];
      chosen.drop(places[entity]);
    }
    this.cost += change * this.costs[entity];
    this.movedAt[entity] = this.steps;
    for (let place = groups.count(entity) - 1; place >= 0; place--) {
      const group = groups.at(entity, place);
      counts[group] += change;
      const spare = Math.max(counts[group], counts[group] - change) - needs[group];
      if (counts[group] < needs[group]) this.short.mark(group);
      if (spare !== 0 && spare !== 1) continue;
      // Just meeting the need changes what the others could add, and just exceeding it what the chosen ones hold up.
      const members = groups.members[group];
      const weight = change * this.weights[group];
      for (let at = 0; at < members.length; at++) {
        if (chosen.flags[members[at]] === spare && members[at] !== entity) stakes[members[at]] -= weight;
      }
      this.effort += members.length;
    }
  }
}
