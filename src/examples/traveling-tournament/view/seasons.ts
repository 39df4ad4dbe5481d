import { isAway, mirrored, opponentIn, venueOf } from "../fixtures.ts";
import { type League, LONGEST_STREAK, type Team } from "../problem.ts";

/** A match in one team's season, as the view tells it. */
export interface Outing {
  readonly round: number;
  readonly opponent: Team;
  readonly away: boolean;
  /** Where the team comes from, and how far that is. Missing after an open round. */
  readonly leg?: { readonly from: Team; readonly distance: number };
  /** Which match this is of how many in a row on this side. */
  readonly streak: readonly [place: number, length: number];
  readonly faults: readonly string[];
}

export interface Season {
  readonly outings: readonly Outing[];
  /** With the way home after the last round. */
  readonly travel: number;
}

export function seasonOf({ teams, rounds, distances, slots }: League, schedule: Int32Array, team: number): Season {
  const own = schedule.subarray(team * rounds, (team + 1) * rounds);
  const townIn = (round: number): number =>
    round < 0 || round === rounds ? team : own[round] < 0 ? -1 : venueOf(own[round], team);
  const legTo = (round: number): Outing["leg"] => {
    const [from, to] = [townIn(round - 1), townIn(round)];
    return from < 0 || to < 0 ? undefined : { from: teams[from], distance: distances[from][to] };
  };

  const outings = Array.from(own).flatMap((fixture, round): Outing[] => {
    if (fixture < 0) return [];
    const away = isAway(fixture);
    const opponent = teams[opponentIn(fixture)];
    const sameSide = (other: number): boolean => own[other] >= 0 && isAway(own[other]) === away;
    let [first, last] = [round, round];
    while (sameSide(first - 1)) first--;
    while (sameSide(last + 1)) last++;
    const faults = [
      last - first >= LONGEST_STREAK && `More than ${LONGEST_STREAK} in a row ${away ? "away" : "at home"}`,
      [own[round - 1], own[round + 1]].some((other) => other >= 0 && opponentIn(other) === opponent.index) &&
        "They meet in two rounds running",
      schedule[opponent.index * rounds + round] !== mirrored(fixture, team) &&
        `${opponent.name} does not have this match`,
      slots[team * rounds + round].closed === true && !away && "The venue is unavailable in this round",
      own.indexOf(fixture) !== own.lastIndexOf(fixture) && "This match is played twice",
    ].filter((fault) => fault !== false);
    return [{ round, opponent, away, leg: legTo(round), streak: [round - first + 1, last - first + 1], faults }];
  });
  return {
    outings,
    travel: outings.reduce((sum, { leg }) => sum + (leg?.distance ?? 0), legTo(rounds)?.distance ?? 0),
  };
}

/** Three letters for each team that tell it from the others: "North Elmby" gives "NEl". */
export function codesOf(teams: readonly Team[]): string[] {
  const used = new Set<string>();
  return teams.map(({ index, name }) => {
    const words = name.split(/[\s.]+/).filter(Boolean);
    const [head = "", next = ""] = words;
    const letters = [...(/^\p{L}/u.test(next) ? [...head][0] + next : head)];
    const stem = letters.slice(0, 2).join("");
    const choices = /^\d+$/.test(next) && head === "Team" ? [] : letters.slice(2).map((letter) => stem + letter);
    const code = [...(letters.length <= 3 ? [letters.join("")] : []), ...choices].find(
      (each) => each && !used.has(each),
    );
    used.add(code ?? "");
    return code ?? String(index + 1);
  });
}
