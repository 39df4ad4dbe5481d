import type { MoveConfig } from "../config/schema.ts";
import type { ScoreLedger } from "../scoring/ledger.ts";

type Counts = { -readonly [Field in keyof MoveKind]: MoveKind[Field] };

const fresh = (name: string): Counts => ({ name, tried: 0, taken: 0, improving: 0, newBest: 0 });

/** Counts what each kind of move achieves. Draws are wrapped only when there is a tally, so others pay nothing. */
export class MoveTally {
  private readonly kinds = new Map<string, Counts>();
  /** Takes the moves of searches that draw none, such as the exact ones. */
  private readonly nobody = fresh("");
  /** The kind of the current move, and of the one that a forager has put by. */
  private inHand = this.nobody;
  private putBy = this.nobody;
  private movesSeen: number;
  private readonly levels: Float64Array;

  /** `earlier` is what to go on from. */
  constructor(
    private readonly ledger: ScoreLedger,
    private readonly run: { readonly moves: number; readonly best: { readonly levels: Float64Array } },
    earlier: readonly MoveKind[] = [],
  ) {
    this.movesSeen = run.moves;
    this.levels = ledger.levels.slice();
    for (const kind of earlier) this.kinds.set(kind.name, { ...kind });
  }

  /** The outermost label wins, so a product of moves is one kind. */
  label<Index>(kind: MoveConfig | string, make: (index: Index) => boolean): (index: Index) => boolean {
    const name = typeof kind === "string" ? kind : nameOfMove(kind);
    const counts = this.kinds.get(name) ?? fresh(name);
    this.kinds.set(name, counts);
    return (index) => {
      const made = make(index);
      if (counts !== this.inHand) this.turnTo(counts);
      return made;
    };
  }

  startPhase(): void {
    this.turnTo(this.nobody);
  }

  record(): void {
    this.putBy = this.inHand;
  }

  replay(): void {
    this.turnTo(this.putBy);
  }

  /** Call before the current move is kept. */
  step(): void {
    const { ledger } = this;
    const { scoring } = ledger;
    const after = ledger.levelsAfter(this.levels);
    this.inHand.taken++;
    if (scoring.compare(after, ledger.levels) <= 0) return;
    this.inHand.improving++;
    if (scoring.compare(after, this.run.best.levels) > 0) this.inHand.newBest++;
  }

  /** A step of a search that works apart from the plan, and so has judged it by itself. */
  stepApart(improving: boolean, newBest: boolean): void {
    this.inHand.taken++;
    this.inHand.improving += Number(improving);
    this.inHand.newBest += Number(newBest);
  }

  counts(): MoveKind[] {
    this.turnTo(this.inHand);
    return [...this.kinds.values()].filter(({ tried }) => tried > 0).map((counts) => ({ ...counts }));
  }

  // The run counts moves anyway: all since the last turn are of the kind in hand.
  private turnTo(counts: Counts): void {
    this.inHand.tried += this.run.moves - this.movesSeen;
    this.movesSeen = this.run.moves;
    this.inHand = counts;
  }
}

/** Adds up the counts of several runs or threads. The kinds that found the most new best plans come first. */
export function sumByKind(kinds: readonly MoveKind[]): MoveKind[] {
  const sums = new Map<string, Counts>();
  for (const kind of kinds) {
    const sum = sums.get(kind.name) ?? fresh(kind.name);
    sums.set(kind.name, sum);
    for (const count of ["tried", "taken", "improving", "newBest"] as const) sum[count] += kind[count];
  }
  return [...sums.values()].sort((a, b) => b.newBest - a.newBest || b.improving - a.improving);
}

export function nameOfMove(config: MoveConfig): string {
  if (config.type === "custom" || config.type === "inferred") return config.name;
  if (config.type === "union") return `(${config.moves.map(nameOfMove).join(" or ")})`;
  if (config.type === "cartesianProduct") return config.moves.map(nameOfMove).join(" × ");
  const name = "inConflict" in config && config.inConflict === 1 ? `${config.type} in conflict` : config.type;
  return "variables" in config && config.variables ? `${name} (${config.variables.join(", ")})` : name;
}

/** What one kind of move achieved. Each count is a part of the one before. */
export interface MoveKind {
  readonly name: string;
  readonly tried: number;
  readonly taken: number;
  /** Steps to a better plan than the one before. */
  readonly improving: number;
  readonly newBest: number;
}
