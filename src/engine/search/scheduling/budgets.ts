import type { Shop } from "../../model/schedule/shop.ts";
import type { Random } from "../../random.ts";

const REPAIR_TRIES = 12;

/** What the chosen modes spend, against the budgets. */
export class Budgets {
  /** The mean size of one expense, as a unit for what is over. */
  readonly unit: number;
  private readonly limits: readonly number[];
  private readonly spent: Float64Array;
  /** By mode and budget. */
  private readonly spends: Float64Array;

  constructor(private readonly shop: Shop) {
    this.limits = shop.data.budgets ?? [];
    const { length } = this.limits;
    this.spent = new Float64Array(length);
    this.spends = new Float64Array(shop.modes.length * length);
    for (const [mode, { spends = [] }] of shop.modes.entries()) {
      for (const [budget, amount] of spends) this.spends[mode * length + budget] += amount;
    }
    const amounts = this.spends.filter((amount) => amount > 0);
    this.unit = amounts.reduce((sum, amount) => sum + amount, 0) / amounts.length || 1;
  }

  get over(): number {
    let over = 0;
    for (let budget = 0; budget < this.spent.length; budget++) {
      const excess = this.spent[budget] - this.limits[budget];
      if (excess > 1e-7) over += excess;
    }
    return over;
  }

  load(modes: Int32Array): void {
    const { spent, spends } = this;
    spent.fill(0);
    for (let budget = 0; budget < spent.length; budget++) {
      for (const mode of modes) spent[budget] += spends[mode * spent.length + budget];
    }
  }

  exchange(old: number, mode: number): void {
    const { spent, spends } = this;
    const { length } = spent;
    for (let budget = 0; budget < length; budget++) {
      spent[budget] += spends[mode * length + budget] - spends[old * length + budget];
    }
  }

  /** Of a few random changes to the modes of other tasks, the one that leaves least over. -1 if none helps. */
  repair(modes: Int32Array, except: number, random: Random): number {
    const { taskOf } = this.shop;
    let least = this.over;
    let chosen = -1;
    for (let tries = 0; tries < REPAIR_TRIES && least > 0; tries++) {
      const mode = random.below(taskOf.length);
      const task = taskOf[mode];
      if (task === except) continue;
      this.exchange(modes[task], mode);
      const { over } = this;
      this.exchange(mode, modes[task]);
      if (over < least) {
        least = over;
        chosen = mode;
      }
    }
    return chosen;
  }
}

/** A random mode of the same task, other than the given one. The task must have several. */
export function otherMode({ taskOf, firstMode }: Shop, mode: number, random: Random): number {
  const task = taskOf[mode];
  const other = firstMode[task] + random.below(firstMode[task + 1] - firstMode[task] - 1);
  return other < mode ? other : other + 1;
}
