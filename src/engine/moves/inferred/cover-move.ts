import type { Draw } from "../../builder/move.ts";
import type { BasicVariable } from "../../model/basic-variable.ts";
import type { Director } from "../director.ts";
import { sampleOf } from "../structure/fixed-rows.ts";
import { Groups } from "../structure/neighbours.ts";
import { CoverSearch } from "./cover-search.ts";

/** One draw searches for about as long as this many cheap moves. */
export const COVER_WORK = 1000;
const EFFORT_OF_CHEAP_MOVE = 100;
const SAMPLED_GROUPS = 24;
const MOST_REFUSALS = 8;

/**
 * Treats a choice of two as a covering problem, and proposes each better cover that a search of its own finds. What
 * an entity costs and a group needs is measured with the score. Where other rules keep spoiling its covers, it retires.
 */
export function coverMove(move: Director, variable: BasicVariable, members: readonly Int32Array[]): Draw {
  const states = [0, variable.size === 1 ? -1 : 1];
  const { ledger } = move;
  const { hardLevels } = ledger.scoring;
  const levels = ledger.levels.slice();
  const breach = (): number => levels.subarray(0, hardLevels).reduce((sum, points) => sum - Math.min(0, points), 0);
  let search: CoverSearch | undefined;
  const dear = new Int32Array(variable.entities.size);
  const costs = new Float64Array(variable.entities.size);
  let refusals = 0;
  /** The best cover, until it has been the working plan. */
  let cover: Int32Array | undefined;
  let offered = false;
  const cheap = (entity: number): number => states[Number(dear[entity] === 0)];

  /** Leaves every entity in its dearer state, and notes the difference that this makes for each. */
  function measureCosts(): void {
    dear.set(variable.values);
    for (const entity of variable.movable) {
      const other = states[Number(variable.values[entity] === 0)];
      move.set(variable, entity, other);
      if (move.probeLevels(Number.POSITIVE_INFINITY, levels) === Number.POSITIVE_INFINITY) continue;
      const level = levels.findIndex((points, at) => at >= hardLevels && points !== ledger.levels[at]);
      const loss = level < 0 ? 0 : ledger.levels[level] - levels[level];
      if (loss > 0) dear[entity] = other;
      costs[entity] = Math.abs(loss);
    }
    for (const entity of variable.movable) move.set(variable, entity, dear[entity]);
    move.apply();
  }

  /** The fewest members that were enough, in a few random choices of them. */
  function measureNeed(group: Int32Array): number {
    let need = group.length;
    for (let tried = 0; tried < 4 && need > 0; ) {
      for (const member of move.random.shuffle(group.slice()).subarray(need - 1))
        move.set(variable, member, cheap(member));
      if (move.probeLevels(Number.POSITIVE_INFINITY, levels) === Number.POSITIVE_INFINITY || breach() > 0) tried++;
      else need = need > 2 && tried === 0 && isEnough(group, 1) ? 1 : need - 1;
    }
    return need;
  }

  function isEnough(group: Int32Array, count: number): boolean {
    for (const member of group.subarray(count)) move.set(variable, member, cheap(member));
    return move.probeLevels(Number.POSITIVE_INFINITY, levels) < Number.POSITIVE_INFINITY && breach() === 0;
  }

  function prepare(): CoverSearch | undefined {
    measureCosts();
    ledger.levelsAfter(levels);
    // An entity that costs nothing, or cannot move, stays as it is, and the needs are measured with it there.
    const groups = members.map((group) => group.filter((member) => costs[member] > 0));
    if (breach() > 0) return undefined;
    const uniform = sampleOf(groups, SAMPLED_GROUPS).every((group) => measureNeed(group) === 1);
    const needs = Int32Array.from(groups, (group, at) =>
      uniform && group.length === members[at].length ? Math.min(1, group.length) : measureNeed(group),
    );
    return needs.some((need) => need > 0)
      ? new CoverSearch(new Groups(groups, costs.length), needs, costs, move.random)
      : undefined;
  }

  /** Searches on, and keeps the next better cover. */
  function improve(search: CoverSearch): void {
    let found = false;
    for (search.effort = 0; !found && search.effort++ < COVER_WORK * EFFORT_OF_CHEAP_MOVE; move.tried++)
      found = search.step();
    move.spend(Math.ceil(search.effort / EFFORT_OF_CHEAP_MOVE));
    if (!found) return;
    search.bound = search.cost;
    cover = variable.values.map((value, entity) =>
      costs[entity] === 0 ? value : search.chosen.flags[entity] === 1 ? dear[entity] : cheap(entity),
    );
  }

  // A draw may be only a sample, so a cover is offered until a step has taken it.
  move.follow(variable, () => {
    if (offered && cover?.every((value, entity) => value === variable.values[entity])) cover = undefined;
    offered = false;
  });

  return () => {
    if (refusals >= MOST_REFUSALS) return false;
    if (!search) {
      search = prepare();
      if (!search) refusals = MOST_REFUSALS;
      return false;
    }
    improve(search);
    if (!cover) return move.abandon();
    for (const entity of variable.movable) move.set(variable, entity, cover[entity]);
    move.spend(variable.movable.length >> 4);
    offered = move.size > 0 && move.apply() < Number.POSITIVE_INFINITY;
    ledger.levelsAfter(levels);
    const sound = offered && breach() === 0;
    if (offered) refusals = sound ? 0 : refusals + 1;
    // A feasible cover must be seen as a plan, even if an infeasible one in hand is cheaper at the prices.
    if (sound) move.limit = Number.POSITIVE_INFINITY;
    else cover = undefined;
    return offered;
  };
}
