import type { Random, Variable } from "../../../engine/index.ts";
import { mirrored, opponentIn } from "../fixtures.ts";

const TRIES_PER_SLOT = 300;

/**
 * A double round robin that keeps every pinned match and most others of a partial or flawed schedule, or undefined if
 * none turns up. It fills open slots and displaces what is in the way, after Dinitz and Stinson (1987).
 */
export function completed({ values, movable }: Variable, teams: number, random: Random): Int32Array | undefined {
  const rounds = values.length / teams;
  const schedule = new Int32Array(values.length).fill(-1);
  /** By team and fixture: its round, or -1. */
  const roundOf = new Int32Array(2 * teams * teams).fill(-1);
  const fixed = new Uint8Array(values.length);
  const open = new Set(values.keys());

  function write(team: number, round: number, fixture: number, present: boolean): void {
    for (const [side, own] of [
      [team, fixture],
      [opponentIn(fixture), mirrored(fixture, team)],
    ]) {
      schedule[side * rounds + round] = present ? own : -1;
      roundOf[2 * teams * side + own] = present ? round : -1;
      if (present) open.delete(side * rounds + round);
      else open.add(side * rounds + round);
    }
  }

  const isMovable = new Set(movable);
  for (const slot of [...[...values.keys()].filter((each) => !isMovable.has(each)), ...movable]) {
    const [team, round, fixture] = [Math.floor(slot / rounds), slot % rounds, values[slot]];
    if (fixture < 0 || opponentIn(fixture) === team) continue;
    const answer = opponentIn(fixture) * rounds + round;
    if (!open.has(slot) || !open.has(answer) || roundOf[2 * teams * team + fixture] >= 0) continue;
    write(team, round, fixture, true);
    if (!isMovable.has(slot)) fixed[slot] = fixed[answer] = 1;
  }

  for (let tries = TRIES_PER_SLOT * values.length; open.size > 0 && tries > 0; tries--) {
    // The slot that has waited longest.
    const [slot] = open;
    const [team, round] = [Math.floor(slot / rounds), slot % rounds];
    let [best, least] = [-1, 2];
    const first = random.below(2 * teams);
    for (let step = 0; step < 2 * teams && least > 0; step++) {
      const fixture = (first + step) % (2 * teams);
      const answer = opponentIn(fixture) * rounds + round;
      const played = roundOf[2 * teams * team + fixture];
      if (answer === slot || fixed[answer] === 1 || (played >= 0 && fixed[team * rounds + played] === 1)) continue;
      const displaced = Number(schedule[answer] >= 0) + Number(played >= 0);
      // Pins can leave no way on but to displace two.
      if (displaced < least || (best < 0 && random.below(50 * teams) === 0)) [best, least] = [fixture, displaced];
    }
    open.delete(slot);
    open.add(slot);
    if (best < 0) continue;
    const [opponent, played] = [opponentIn(best), roundOf[2 * teams * team + best]];
    if (played >= 0) write(team, played, best, false);
    if (schedule[opponent * rounds + round] >= 0) write(opponent, round, schedule[opponent * rounds + round], false);
    write(team, round, best, true);
  }
  return open.size === 0 ? schedule : undefined;
}
