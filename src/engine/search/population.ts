import { changeTo } from "../moves/snapshots.ts";
import type { Member, Migration } from "./migration.ts";
import type { Run } from "./run.ts";

/** The run is cut into rounds. One plan has the first to itself, and the best one has those from `LAST_ROUND` on. */
const ROUNDS = 45;
const LAST_ROUND = 40;
/** A plan that gets fewer moves than this for each entity, over the whole run, cools too fast to be worth keeping. */
const LEAST_MOVES = 5000;
/** With fewer plans than this, selection gains less than the faster cooling loses. */
const FEWEST = 4;
/** The share of its turn in which a plan settles to the temperature, and is not yet judged. */
const SETTLING = 0.3;

interface Costing {
  cost(totals: Float64Array): number;
}

/**
 * Population annealing. Several plans take turns to cool through the same temperatures. After each round, copies of the
 * best quarter replace the worst quarter. It helps where early choices get locked in, so that one long run would end no
 * better than a short one.
 *
 * On several islands the population is spread over them. Each sends its best quarter to the next, where they compete
 * for the places of the worst.
 */
export class Population {
  /** Empty while there is only the working plan. */
  private members: Member[] = [];
  /** Whose turn it is, and in which round. */
  private member = 0;
  private round = -1;
  /** How far the run has come, in rounds. */
  private reached = 0;
  private reachedAtStart = 0;
  private movesAtStart = 0;
  /** By rule: the working plan's mean penalty over `samples` looks. */
  private readonly totals: Float64Array;
  private samples = 0;
  private readonly migration: Migration | undefined;

  constructor(
    private readonly run: Run,
    private readonly most: number,
    private readonly prices: Costing,
  ) {
    // Only with a budget do the islands cool in step, so that their plans can be compared.
    this.migration = run.budget() && run.migration;
    this.totals = run.director.ledger.totals.slice();
  }

  /** Notes the working plan's cost, and returns how far that plan has cooled. */
  observe(progress: number): number {
    const reached = progress * ROUNDS;
    if (this.round < 0 || reached < this.reached) this.start(reached);
    this.reached = reached;
    const { length } = this.members;
    if (length === 0) return progress;
    const turn = Math.min(1, (reached - this.round) * length - this.member);
    if (turn > SETTLING) this.sample();
    return (this.round + turn) / ROUNDS;
  }

  /** Hands over to the next plan when a turn is over. Call it between steps. */
  rotate(): void {
    const { run, members, reached, migration } = this;
    if ((reached - this.round) * Math.max(1, members.length) < this.member + 1) return;
    const round = Math.floor(reached);
    if (members.length === 0) {
      if (round < LAST_ROUND) this.found();
      this.round = round;
      return;
    }
    if (this.samples === 0) this.totals.fill(Number.POSITIVE_INFINITY);
    members[this.member] = this.working();
    this.samples = 0;
    if (round > this.round) this.select();
    this.round = round;
    this.member = round < LAST_ROUND ? Math.floor((reached - round) * members.length) : 0;
    if (migration) this.admit(migration);
    changeTo(run.director, members[this.member].plan);
    run.keep();
    if (round >= LAST_ROUND) this.replaceMembers([]);
  }

  /** Also when a run without a budget starts its next cycle. */
  private start(reached: number): void {
    this.replaceMembers([]);
    this.member = 0;
    this.round = Math.floor(reached);
    this.reachedAtStart = reached;
    this.movesAtStart = this.run.moves;
  }

  /** Copies the working plan as often as the pace so far allows. */
  private found(): void {
    const { run } = this;
    const moves = ((run.moves - this.movesAtStart) * ROUNDS) / (this.reached - this.reachedAtStart);
    const size = Math.min(this.most, Math.floor(moves / (LEAST_MOVES * run.size)));
    if (size < 2 || size * (this.migration?.islands ?? 1) < Math.min(FEWEST, this.most)) return;
    this.totals.fill(Number.POSITIVE_INFINITY);
    this.replaceMembers(new Array(size).fill(this.working()));
  }

  private replaceMembers(members: Member[]): void {
    this.members = members;
    if (this.migration) this.migration.active = members.length > 0;
  }

  private select(): void {
    const { members, quarter } = this;
    this.rank(members);
    for (let rank = 0; rank < quarter; rank++) members[members.length - 1 - rank] = members[rank];
    this.migration?.send({ progress: Math.floor(this.reached) / ROUNDS, members: members.slice(0, quarter) });
  }

  /** Migrants compete with the copies at the end of the round that have yet to take their turn. */
  private admit(migration: Migration): void {
    const { members } = this;
    const { arrived } = migration;
    // An island that is ahead has judged its plans at a lower temperature, so they wait for that round.
    if (!arrived || arrived.progress > this.reached / ROUNDS) return;
    migration.arrived = undefined;
    const first = Math.max(this.member, members.length - this.quarter);
    const rivals = this.rank([...members.slice(first), ...arrived.members]);
    for (let at = first; at < members.length; at++) members[at] = rivals[at - first];
  }

  private get quarter(): number {
    return Math.max(1, this.members.length >> 2);
  }

  private working(): Member {
    return { plan: this.run.director.plan.snapshot(), totals: this.totals.slice() };
  }

  private sample(): void {
    const { totals } = this.run.director.ledger;
    if (this.samples++ === 0) this.totals.set(totals);
    for (let rule = 0; rule < totals.length; rule++)
      this.totals[rule] += (totals[rule] - this.totals[rule]) / this.samples;
  }

  /** A plan that was never judged costs most. */
  private costOf(totals: Float64Array): number {
    return Number.isFinite(totals[0]) ? this.prices.cost(totals) : Number.POSITIVE_INFINITY;
  }

  private rank(members: Member[]): Member[] {
    const costs = new Map(members.map((member) => [member, this.costOf(member.totals)]));
    const cost = (member: Member): number => costs.get(member) as number;
    return members.sort((a, b) => (cost(a) < cost(b) ? -1 : cost(a) > cost(b) ? 1 : 0));
  }
}
