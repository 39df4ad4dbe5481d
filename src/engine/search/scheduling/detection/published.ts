import type { DisruptionRule } from "../../../builder/disruption.ts";
import type { BasicVariable } from "../../../model/basic-variable.ts";
import { Curve } from "./curve.ts";
import type { Choice } from "./starts.ts";

/**
 * A published schedule, which is to change little. Decoding would move every task that could start earlier. So each
 * gets one more mode, in which it waits for its published start, and the search chooses who leaves that.
 */
export class PublishedSchedule {
  private readonly starts: Int32Array;
  private readonly ways: readonly Int32Array[];

  constructor(
    disruption: DisruptionRule,
    private readonly start: BasicVariable,
    ways: readonly BasicVariable[],
  ) {
    this.starts = disruption.published(start);
    this.ways = ways.map((way) => disruption.published(way));
  }

  /** The choices of one task, and last the one that waits. */
  withWaiting(choices: readonly Choice[]): readonly Choice[] {
    const same = choices.find((choice) => this.changesIn(choice) === 0);
    const waitsFor = same && this.startOf(same);
    if (!same || waitsFor === undefined || this.start.pinned[same.task] === 1) return choices;
    return [...choices, { ...same, waitsFor }];
  }

  costOf(choice: Choice): Curve {
    const [changes, published] = [this.changesIn(choice), this.startOf(choice)];
    return Curve.exact((_, start) => (published === undefined || start === published ? changes : changes + 1));
  }

  private startOf({ task }: Choice): number | undefined {
    return this.starts[task] < 0 ? undefined : (this.start.valueAt(this.starts[task]) as number);
  }

  private changesIn({ task, values }: Choice): number {
    return this.ways.filter((earlier, at) => earlier[task] >= 0 && earlier[task] !== values[at]).length;
  }
}
