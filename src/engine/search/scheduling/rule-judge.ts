import type { Run } from "../run.ts";
import type { Judge } from "./costs.ts";
import type { Decoder } from "./decoder.ts";
import type { Structure } from "./detection/structure.ts";

/** Prices a schedule by writing it into the working plan, so that every rule counts. The structure must have free starts. */
export class RuleJudge implements Judge {
  readonly costs: Float64Array;
  private readonly priced: Float64Array;

  constructor(
    private readonly run: Run,
    private readonly structure: Structure,
  ) {
    this.costs = new Float64Array(run.scoring.levels);
    this.priced = new Float64Array(run.scoring.levels);
  }

  load(decoder: Decoder): void {
    this.price(decoder);
    this.keep();
  }

  price({ mode, start, changed }: Decoder): Float64Array {
    const { director } = this.run;
    const { priced } = this;
    this.structure.write(director, { order: changed, mode }, start);
    if (director.apply() === Number.POSITIVE_INFINITY) return priced.fill(Number.MAX_SAFE_INTEGER);
    director.ledger.levelsAfter(priced);
    for (let level = 0; level < priced.length; level++) priced[level] /= -this.run.scoring.scale;
    return priced;
  }

  keep(): void {
    this.costs.set(this.priced);
    this.run.keep();
  }

  drop(): void {
    this.run.director.undo();
  }
}
