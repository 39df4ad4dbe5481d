import type { Run } from "../run.ts";

/** The budget of a run that must be repeatable: about a second's work, in cheap moves. */
const MOST_WORK = 4_000_000;
/** The most seconds for a construction. Any further time is better spent on the search. */
const MOST_TIME = 5;
const FIRST_SAMPLE = 1000;
const LEAST_SAMPLE = 4;
const MEASUREMENTS = 200;

/** Keeps a construction within its budget, by telling it how many placements to try for each entity. */
export class Pace {
  private readonly meter: () => number;
  private readonly end: number;
  private readonly budget: number;
  private measuredAt: number;
  private tried = 0;
  /** The recent cost of trying one placement. Zero until it has been measured. */
  private cost = 0;

  /** `share` is of the time limit, and setting up counts against it. */
  constructor(
    run: Run,
    share: number,
    private waiting: number,
  ) {
    const { timed, secondsLeft } = run;
    this.meter = timed ? () => run.seconds : () => run.work;
    this.measuredAt = this.meter();
    const time = Math.max((share * secondsLeft) / 4, share * secondsLeft - run.seconds);
    const budget = timed ? Math.min(MOST_TIME, time) : MOST_WORK;
    this.end = this.measuredAt + budget;
    this.budget = budget;
  }

  /** How many placements to try for the next entity. */
  sample(): number {
    const left = Math.max(0, this.end - this.meter());
    // Code runs many times slower until it has been compiled, so the first measurements count for less.
    const cost = this.cost * Math.min(1, 4 * (1 - left / this.budget));
    return cost === 0 ? FIRST_SAMPLE : Math.max(LEAST_SAMPLE, Math.floor(left / Math.max(1, this.waiting) / cost));
  }

  /** An entity is done, after so many tries. */
  placed(tries: number): void {
    this.waiting--;
    // Keeping the placement takes about as long as two more.
    this.tried += tries + 2;
    const spent = this.meter() - this.measuredAt;
    if (spent < this.budget / MEASUREMENTS) return;
    this.cost = spent / this.tried;
    this.measuredAt += spent;
    this.tried = 0;
  }
}
