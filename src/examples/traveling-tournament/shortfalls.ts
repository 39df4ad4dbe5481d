import type { ModelBuilder } from "../../engine/index.ts";
import { plural } from "../../formats/message-text.ts";
import { tallied } from "../shared/sums.ts";
import { type League, LONGEST_STREAK } from "./problem.ts";

/** A league has a feasible schedule, unless venues are unavailable. */
export function addShortfalls(model: ModelBuilder<League>, { teams, rounds, slots }: League): void {
  const closed = slots.filter((slot) => slot.closed);
  if (closed.length === 0) return;
  model.shortfall(["venue-unavailable", "opponents-agree"], () => {
    const full = tallied(closed.map(({ round }) => round)).find(([, count]) => 2 * count > teams.length);
    return (
      full &&
      `Round ${full[0] + 1} has ${teams.length / 2} matches, and ${plural(teams.length - full[1], "venue")} for them.`
    );
  });
  model.shortfall(["venue-unavailable", "opponents-agree", "each-match-once"], () => {
    const homeless = tallied(closed.map(({ team }) => team)).find(([, count]) => 2 * count > rounds);
    return (
      homeless &&
      `${homeless[0].name} has ${rounds / 2} home matches, and its venue for ${plural(rounds - homeless[1], "round")}.`
    );
  });
  model.shortfall(["venue-unavailable", "away-streak"], () => {
    const first = closed.find(({ team, round }, at) => {
      const last = closed[at + LONGEST_STREAK];
      return last?.team === team && last.round === round + LONGEST_STREAK;
    });
    const span = first && `rounds ${first.round + 1} to ${first.round + 1 + LONGEST_STREAK}`;
    return first && `${first.team.name} has no venue in ${span}, and may play away ${LONGEST_STREAK} times in a row.`;
  });
}
