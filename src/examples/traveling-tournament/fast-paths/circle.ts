import type { Random } from "../../../engine/index.ts";
import { fixtureOf } from "../fixtures.ts";
import { LONGEST_STREAK } from "../problem.ts";
import { Swaps } from "../swaps.ts";

/**
 * A feasible schedule by the circle method: one team stays put while the others meet around a circle. Teams visit
 * three neighbours on the circle in one trip, after Fujiwara, Imahori, Matsui and Miyashiro (2007).
 */
export function circleSchedule(teams: number): Int32Array {
  const circle = teams - 1;
  const schedule = new Int32Array(teams * 2 * circle);
  // An even number of streaks, so that the hub's last one does not run on into its first.
  const hubStreaks = 2 * Math.ceil(circle / (2 * LONGEST_STREAK));

  function meet(host: number, guest: number, round: number): void {
    // The return matches start with the last two rounds, so that no streak doubles at half time.
    const again = circle + ((round + 2) % circle);
    for (const [team, opponent] of [
      [host, guest],
      [guest, host],
    ]) {
      schedule[team * 2 * circle + round] = fixtureOf(opponent, team === guest);
      schedule[team * 2 * circle + again] = fixtureOf(opponent, team === host);
    }
  }

  for (let round = 0; round < circle; round++) {
    for (let team = 0; team < circle; team++) {
      const opponent = (round - team + circle) % circle;
      const ahead = (opponent - team + circle) % circle;
      if (2 * ahead > circle) continue;
      const home = ahead === 0 ? Math.floor((round * hubStreaks) / circle) % 2 === 0 : hosts(ahead, (circle - 1) / 2);
      const other = ahead === 0 ? circle : opponent;
      if (home) meet(team, other, round);
      else meet(other, team, round);
    }
  }
  return schedule;
}

/** Whether a team hosts the one so far ahead of it. The streak next to its match with the hub leaves room for that. */
function hosts(ahead: number, farthest: number): boolean {
  const streak = Math.floor((farthest - ahead + (ahead === 1 ? 1 : 0)) / LONGEST_STREAK);
  return streak % 2 === 0;
}

/** Mixes a schedule by random swaps. In a fresh circle schedule, short partial swaps can be impossible. */
export function scramble(schedule: Int32Array, teams: number, random: Random): void {
  const next = schedule.slice();
  const set = (slot: number, fixture: number): void => {
    next[slot] = fixture;
  };
  const swaps = new Swaps(schedule, teams, random, set, 2 * teams);
  for (let left = 10 * teams * teams; left > 0; left--) {
    for (const kind of ["swapHomes", "partialSwapRounds", "partialSwapTeams"] as const) {
      if (swaps[kind]()) schedule.set(next);
    }
  }
}
