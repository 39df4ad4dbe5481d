import type { Arrangement } from "../../model/schedule/arrangement.ts";
import type { Random } from "../../random.ts";
import { exp, log } from "../portable-math.ts";
import { type FlowShop, larger } from "./flow-shop.ts";
import { type ScheduleSearch, Verdict } from "./search.ts";

/** The first and the last temperature, in mean durations. */
const HOT = 0.04;
const COLD = 0.02;

/**
 * Annealing for the makespan of a permutation flow shop. A move takes a job out, prices all its places at once from
 * the heads and tails of the others (Taillard, 1990), and draws one of them, the shorter ones more often.
 */
export class FlowAnnealing implements ScheduleSearch {
  readonly name = "insertion of a job";
  verdict: Verdict = Verdict.refused;
  private readonly stages: number;
  /** By job and stage. */
  private readonly durations: Int32Array;
  private readonly order: Int32Array;
  private readonly kept: Int32Array;
  /** By count and stage: when so many jobs from the front are done, and how long so many from the back take. */
  private readonly heads: Int32Array;
  private readonly tails: Int32Array;
  /** Up to which count each of them is right. */
  private headsKnown = 0;
  private tailsKnown = 0;
  private makespan = 0;
  private shortest = 0;
  /** The stage that last showed a place to be too long. */
  private witness = 0;
  private readonly noise: Float64Array;

  constructor(
    private readonly flow: FlowShop,
    private readonly random: Random,
  ) {
    const { jobs, stages, durations } = flow;
    this.stages = stages;
    this.durations = durations;
    this.order = new Int32Array(jobs);
    this.kept = new Int32Array(jobs);
    this.heads = new Int32Array((jobs + 1) * stages);
    this.tails = this.heads.slice();
    // Taking the least of lengths with Gumbel noise draws each place with its Boltzmann probability.
    this.noise = Float64Array.from({ length: 1024 }, (_, at) => log(-log((at + 0.5) / 1024)));
  }

  load(arrangement: Arrangement): void {
    this.order.set(this.flow.orderIn(arrangement));
    this.headsKnown = this.tailsKnown = 0;
    this.makespan = this.flow.makespanOf(this.order);
    this.keep();
  }

  best(): Arrangement {
    return this.flow.arrangementOf(this.kept);
  }

  step(progress: number): number {
    const { order, random, noise } = this;
    const count = order.length - 1;
    const temperature = this.flow.shop.meanDuration * HOT * exp(progress * log(COLD / HOT));
    const from = random.below(order.length);
    const job = order[from];
    order.copyWithin(from, from + 1);
    this.forget(from, count - from);
    this.measure(count);
    const { makespan } = this;
    let place = from;
    let least = this.makespan + temperature * noise[random.bits() & 1023];
    for (let at = 0; at <= count; at++) {
      if (at === from) continue;
      const luck = temperature * noise[random.bits() & 1023];
      const limit = Math.floor(least - luck) | 0;
      const length = this.lengthWith(job, at, count - at, limit);
      if (length > limit) continue;
      least = length + luck;
      place = at;
      this.makespan = length;
    }
    order.copyWithin(place + 1, place, count)[place] = job;
    this.forget(place, count - place);
    this.verdict = place === from ? Verdict.refused : this.makespan < makespan ? Verdict.better : Verdict.taken;
    if (this.makespan < this.shortest) this.keep();
    return 1 + (this.flow.shop.size >> 5);
  }

  private keep(): void {
    this.shortest = this.makespan;
    this.kept.set(this.order);
    this.verdict = Verdict.best;
  }

  private forget(heads: number, tails: number): void {
    this.headsKnown = Math.min(this.headsKnown, heads);
    this.tailsKnown = Math.min(this.tailsKnown, tails);
  }

  /** Brings the heads and tails of the first `count` jobs up to date. */
  private measure(count: number): void {
    const { order, durations, heads, tails, stages } = this;
    for (let known = this.headsKnown; known < count; known++) {
      const job = order[known] * stages;
      const row = known * stages;
      for (let stage = 0, time = 0; stage < stages; stage++) {
        time = (larger(time, heads[row + stage]) + durations[job + stage]) | 0;
        heads[row + stages + stage] = time;
      }
    }
    for (let known = this.tailsKnown; known < count; known++) {
      const job = order[count - 1 - known] * stages;
      const row = known * stages;
      for (let stage = stages - 1, time = 0; stage >= 0; stage--) {
        time = (larger(time, tails[row + stage]) + durations[job + stage]) | 0;
        tails[row + stages + stage] = time;
      }
    }
    this.headsKnown = this.tailsKnown = count;
  }

  /** The makespan with a job between so many others, or any number beyond a limit. */
  private lengthWith(job: number, ahead: number, behind: number, limit: number): number {
    const { durations, heads, tails, stages } = this;
    const own = job * stages;
    const head = ahead * stages;
    const tail = behind * stages;
    const { witness } = this;
    if (heads[head + witness] + durations[own + witness] + tails[tail + witness] > limit) return limit + 1;
    let length = 0;
    for (let stage = 0, time = 0; stage < stages; stage++) {
      time = (larger(time, heads[head + stage]) + durations[own + stage]) | 0;
      length = larger(length, (time + tails[tail + stage]) | 0);
      if (length > limit) {
        this.witness = stage;
        break;
      }
    }
    return length;
  }
}
