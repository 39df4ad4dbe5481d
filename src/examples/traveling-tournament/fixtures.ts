// Moves, the calculator and the view know a fixture by its position in the league's fixtures.

export const fixtureOf = (opponent: number, away: boolean): number => 2 * opponent + (away ? 1 : 0);
export const opponentIn = (fixture: number): number => fixture >> 1;
export const isAway = (fixture: number): boolean => (fixture & 1) === 1;
/** The same opponent at the other ground. */
export const reversed = (fixture: number): number => fixture ^ 1;
/** A team's fixture as its opponent sees it. */
export const mirrored = (fixture: number, team: number): number => 2 * team + 1 - (fixture & 1);
/** Whose town a team is in. */
export const venueOf = (fixture: number, team: number): number => ((fixture & 1) === 1 ? fixture >> 1 : team);

/** The first slot that keeps a schedule from being a double round robin, and why. */
export function firstFlaw(
  schedule: ArrayLike<number>,
  teams: number,
): { slot: number; kind: "empty" | "self" | "unanswered" | "twice" } | undefined {
  const rounds = schedule.length / teams;
  const seen = new Uint8Array(2 * teams * teams);
  for (let round = 0; round < rounds; round++) {
    for (let team = 0; team < teams; team++) {
      const slot = team * rounds + round;
      const fixture = schedule[slot];
      if (fixture < 0) return { slot, kind: "empty" };
      if (opponentIn(fixture) === team) return { slot, kind: "self" };
      if (schedule[opponentIn(fixture) * rounds + round] !== mirrored(fixture, team))
        return { slot, kind: "unanswered" };
      if (seen[2 * teams * team + fixture]++ > 0) return { slot, kind: "twice" };
    }
  }
  return undefined;
}
