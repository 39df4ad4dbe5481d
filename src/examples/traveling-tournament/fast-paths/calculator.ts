import type { Account, Calculator, Ledger, Move, Variable } from "../../../engine/index.ts";
import { mirrored, opponentIn, venueOf } from "../fixtures.ts";
import { type League, LONGEST_STREAK } from "../problem.ts";

/** Keeps each team's season in a row of cells, with one more at either end in which it is at home with no match. */
export class LeagueCalculator implements Calculator {
  private readonly teams: number;
  private readonly width: number;
  // By slot.
  private readonly teamOf: Int32Array;
  private readonly cellOf: Int32Array;
  // By cell. An open slot has the fixture -1, and a town of its own that is no way from any other.
  private readonly fixtures: Int32Array;
  private readonly towns: Int32Array;
  private readonly distances: Float64Array;
  /** By team and fixture. */
  private readonly played: Int32Array;
  /** By side: at home, then away. */
  private readonly streaks: readonly Account[];
  private readonly repeaters: Account;
  private readonly disagreements: Account;
  private readonly duplicates: Account;
  private readonly travel: Account;
  /** The penalties of the two streak rules, of repeaters, and of the two rules of structure together. */
  private readonly broken = new Int32Array(4);

  constructor(
    private readonly ledger: Ledger,
    { teams, rounds, slots, distances }: League,
    private readonly fixture: Variable,
  ) {
    this.teams = teams.length;
    this.width = rounds + 2;
    this.teamOf = Int32Array.from(slots, ({ team }) => team.index);
    this.cellOf = Int32Array.from(slots, ({ team, round }) => team.index * this.width + round + 1);
    this.fixtures = new Int32Array(teams.length * this.width);
    this.towns = new Int32Array(teams.length * this.width);
    this.distances = new Float64Array((teams.length + 1) ** 2);
    for (const [from, row] of distances.entries()) this.distances.set(row, from * (teams.length + 1));
    this.played = new Int32Array(teams.length * fixture.size);
    this.streaks = [ledger.account("home-streak"), ledger.account("away-streak")];
    this.repeaters = ledger.account("no-repeaters");
    this.disagreements = ledger.account("opponents-agree");
    this.duplicates = ledger.account("each-match-once");
    this.travel = ledger.account("travel-distance");
  }

  reset(): void {
    this.fixtures.fill(-1);
    this.played.fill(0);
    this.broken.fill(0);
    for (let team = 0; team < this.teams; team++) this.towns.fill(team, team * this.width, (team + 1) * this.width);
    for (const cell of this.cellOf) this.towns[cell] = this.teams;
    for (let slot = 0; slot < this.cellOf.length; slot++) this.after(slot);
  }

  after(slot: number): void {
    const cell = this.cellOf[slot];
    const team = this.teamOf[slot];
    const old = this.fixtures[cell];
    const now = this.fixture.values[slot];
    this.fixtures[cell] = -1;
    if (old >= 0) this.count(cell, team, old, -1);
    if (now >= 0) this.count(cell, team, now, 1);
    this.fixtures[cell] = now;
    this.travel.post(this.reroute(cell, now < 0 ? this.teams : venueOf(now, team)));
  }

  // Distance alone rules out most moves. The few that may pass are priced by making them.
  preview(move: Move): boolean {
    const { cellOf, teamOf, fixtures, towns, broken, streaks } = this;
    const { size, entities, values } = move;
    if (broken[3] > 0) return false;
    let distance = 0;
    for (let at = 0; at < size; at++) {
      const town = values[at] < 0 ? this.teams : venueOf(values[at], teamOf[entities[at]]);
      distance += this.reroute(cellOf[entities[at]], town);
    }
    let loss = this.ledger.loss + distance * this.travel.price();
    const hope = broken[0] * streaks[0].price() + broken[1] * streaks[1].price() + broken[2] * this.repeaters.price();
    for (let at = 0; at < size && (at > 0 || loss - hope <= move.limit); at++) {
      const cell = cellOf[entities[at]];
      const team = teamOf[entities[at]];
      loss += this.priceOf(cell, team, values[at]) - this.priceOf(cell, team, fixtures[cell]);
      fixtures[cell] = values[at];
    }
    for (let at = 0; at < size; at++) {
      const slot = entities[at];
      const old = this.fixture.values[slot];
      fixtures[cellOf[slot]] = old;
      towns[cellOf[slot]] = old < 0 ? this.teams : venueOf(old, teamOf[slot]);
    }
    return loss > move.limit && move.abandon();
  }

  /** Puts a town in a cell, and returns how much longer that makes the team's journey. */
  private reroute(cell: number, town: number): number {
    const { towns, distances } = this;
    const width = this.teams + 1;
    const old = towns[cell];
    const before = towns[cell - 1] * width;
    const after = towns[cell + 1];
    towns[cell] = town;
    return (
      distances[before + town] -
      distances[before + old] +
      distances[town * width + after] -
      distances[old * width + after]
    );
  }

  private count(cell: number, team: number, fixture: number, sign: number): void {
    const { broken, played } = this;
    const streaks = sign * this.streaksThrough(cell, fixture);
    const repeaters = sign * this.repeatersAt(cell, team, fixture);
    const answered = this.fixtures[cell + (opponentIn(fixture) - team) * this.width] === mirrored(fixture, team);
    const key = team * this.fixture.size + fixture;
    const duplicates = (sign > 0 ? played[key]++ : --played[key]) > 0 ? sign : 0;
    this.streaks[fixture & 1].post(streaks);
    this.repeaters.post(repeaters);
    // An answer ends the other team's disagreement.
    this.disagreements.post(answered ? -sign : sign);
    this.duplicates.post(duplicates);
    broken[fixture & 1] += streaks;
    broken[2] += repeaters;
    broken[3] += duplicates + (answered ? -sign : sign);
  }

  private priceOf(cell: number, team: number, fixture: number): number {
    if (fixture < 0) return 0;
    const streaks = this.streaksThrough(cell, fixture);
    const repeaters = this.repeatersAt(cell, team, fixture);
    return streaks + repeaters === 0
      ? 0
      : streaks * this.streaks[fixture & 1].price() + repeaters * this.repeaters.price();
  }

  /** How many overlong streaks would pass through a cell with this fixture. */
  private streaksThrough(cell: number, fixture: number): number {
    const { fixtures } = this;
    // The sign bit keeps an empty cell from counting as away.
    const mask = ~0x7ffffffe;
    const side = fixture & 1;
    let before = 0;
    let after = 0;
    while (before < LONGEST_STREAK && (fixtures[cell - before - 1] & mask) === side) before++;
    while (after < LONGEST_STREAK && (fixtures[cell + after + 1] & mask) === side) after++;
    return Math.max(0, before + after + 1 - LONGEST_STREAK);
  }

  private repeatersAt(cell: number, team: number, fixture: number): number {
    const opponent = opponentIn(fixture);
    if (opponent <= team) return 0;
    return (
      (opponentIn(this.fixtures[cell - 1]) === opponent ? 1 : 0) +
      (opponentIn(this.fixtures[cell + 1]) === opponent ? 1 : 0)
    );
  }
}
