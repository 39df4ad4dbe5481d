import { opponentIn } from "../fixtures.ts";

/**
 * The teams that must trade two rounds when one of them does: its opponents in both, and theirs, until the circle
 * closes. Everyone then still plays once a round, and each match stays the same for both its teams.
 */
export function circleOf(schedule: Int32Array, rounds: number, team: number, traded: readonly number[]): number[] {
  const circle = new Set([team]);
  for (const member of circle) {
    for (const round of traded) {
      const fixture = schedule[member * rounds + round];
      if (fixture >= 0) circle.add(opponentIn(fixture));
    }
  }
  return [...circle];
}
