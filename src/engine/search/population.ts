import type { Snapshot } from "../model/scored.ts";
import { changeTo } from "../moves/snapshots.ts";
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

interface Member {
  plan: Snapshot;
  /** The mean over its last turn, since the cost at any one moment is mostly noise. */
  cost: number;
}

/**
 * Population annealing. Several plans take turns to cool through the same temperatures. After each round, copies of the
 * best quarter replace the worst quarter. It helps where early choices get locked in, so that one long run would end no
 * better than a short one.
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
  private sum = 0;
  private samples = 0;

  constructor(
    private readonly run: Run,
    private readonly most: number,
  ) {}

  /** Notes the working plan's cost, and returns how far that plan has cooled. */
  observe(progress: number, cost: number): number {
    const reached = progress * ROUNDS;
    if (this.round < 0 || reached < this.reached) this.start(reached);
    this.reached = reached;
    const { length } = this.members;
    if (length === 0) return progress;
    const turn = Math.min(1, (reached - this.round) * length - this.member);
    if (turn > SETTLING) {
      this.sum += cost;
      this.samples++;
    }
    return (this.round + turn) / ROUNDS;
  }

  /** Hands over to the next plan when a turn is over. Call it between steps. */
  rotate(): void {
    const { run, members, reached } = this;
    if ((reached - this.round) * Math.max(1, members.length) < this.member + 1) return;
    const round = Math.floor(reached);
    if (members.length === 0) {
      if (round < LAST_ROUND) this.found();
      this.round = round;
      return;
    }
    const cost = this.samples > 0 ? this.sum / this.samples : Number.POSITIVE_INFINITY;
    members[this.member] = { plan: run.director.plan.snapshot(), cost };
    this.sum = this.samples = 0;
    if (round > this.round) this.select();
    this.round = round;
    this.member = round < LAST_ROUND ? Math.floor((reached - round) * members.length) : 0;
    changeTo(run.director, members[this.member].plan);
    run.keep();
    if (round >= LAST_ROUND) this.members = [];
  }

  /** Also when a run without a budget starts its next cycle. */
  private start(reached: number): void {
    this.members = [];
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
    if (size < Math.min(FEWEST, this.most)) return;
    this.members = new Array(size).fill({ plan: run.director.plan.snapshot(), cost: Number.POSITIVE_INFINITY });
  }

  private select(): void {
    const { members } = this;
    members.sort((a, b) => (a.cost < b.cost ? -1 : a.cost > b.cost ? 1 : 0));
    for (let rank = 0; rank < Math.max(1, members.length >> 2); rank++)
      members[members.length - 1 - rank] = members[rank];
  }
}
