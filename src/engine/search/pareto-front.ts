import type { Snapshot } from "../model/scored.ts";
import type { Director } from "../moves/director.ts";

export interface Member {
  /** By objective, weighted, in the ledger's units. */
  readonly penalties: readonly number[];
  readonly levels: Float64Array;
  readonly totals: Float64Array;
  readonly snapshot: Snapshot;
}

const covers = (a: readonly number[], b: readonly number[]): boolean => a.every((penalty, at) => penalty <= b[at]);

/** The feasible plans seen that no other beats on every objective. When full, it drops the most crowded. */
export class ParetoFront {
  members: Member[] = [];
  /** How often it has changed. */
  version = 0;
  private readonly penalties: number[];

  constructor(
    private readonly director: Director,
    /** The rules of each. */
    readonly objectives: readonly (readonly number[])[],
    private readonly size: number,
  ) {
    this.penalties = objectives.map(() => 0);
  }

  /** Considers the working plan. */
  offer(): void {
    const { director, penalties, objectives } = this;
    const { ledger, plan } = director;
    if (!ledger.feasible) return;
    for (let at = 0; at < objectives.length; at++) {
      penalties[at] = 0;
      for (const rule of objectives[at]) penalties[at] += ledger.totals[rule] * ledger.rules[rule].weight;
    }
    if (this.members.some((member) => covers(member.penalties, penalties))) return;
    this.members = this.members.filter((member) => !covers(penalties, member.penalties));
    this.members.push({
      penalties: [...penalties],
      levels: ledger.levels.slice(),
      totals: ledger.totals.slice(),
      snapshot: plan.snapshot(),
    });
    if (this.members.length > this.size) this.thin();
    this.version++;
    director.spend(this.members.length + (plan.entityCount >> 5));
  }

  /** By objective: how far the members lie apart, and at least 1. */
  spans(): number[] {
    return this.objectives.map((_, at) => {
      const penalties = this.members.map((member) => member.penalties[at]);
      return Math.max(1, Math.max(...penalties) - Math.min(...penalties));
    });
  }

  cheapest(prices: readonly number[]): Snapshot | undefined {
    const cost = ({ penalties }: Member): number =>
      penalties.reduce((sum, penalty, at) => sum + penalty * prices[at], 0);
    return this.members.toSorted((a, b) => cost(a) - cost(b))[0]?.snapshot;
  }

  // A member's room is the gap between its neighbours on each objective. The best on any objective always stays.
  private thin(): void {
    const room = new Map(this.members.map((member) => [member, 0]));
    for (const [at, span] of this.spans().entries()) {
      const sorted = this.members.toSorted((a, b) => a.penalties[at] - b.penalties[at]);
      for (const [place, member] of sorted.entries()) {
        const gap =
          place === 0 ? 1e9 : ((sorted[place + 1] ?? member).penalties[at] - sorted[place - 1].penalties[at]) / span;
        room.set(member, (room.get(member) ?? 0) + gap);
      }
    }
    const [[crowded]] = [...room].sort(([, a], [, b]) => a - b);
    this.members = this.members.filter((member) => member !== crowded);
  }
}
