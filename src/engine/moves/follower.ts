import type { StepListener } from "../builder/move.ts";
import type { BasicVariable } from "../model/basic-variable.ts";
import { Signal } from "../model/signal.ts";

/** Tells a listener of each value that a variable has now, and then of each that a step changes. */
export class Follower {
  private readonly told: Int32Array;
  private readonly changed: Signal;

  constructor(
    private readonly variable: BasicVariable,
    private readonly listener: StepListener,
  ) {
    this.told = new Int32Array(variable.entities.size).fill(-1);
    this.changed = new Signal(variable.entities.size);
    variable.watchers.push(this.changed);
    this.changed.markAll();
    this.catchUp();
  }

  catchUp(): void {
    const { changed, told } = this;
    const { values } = this.variable;
    for (let at = 0; at < changed.count; at++) {
      const entity = changed.rows[at];
      if (told[entity] !== values[entity]) this.listener(entity, told[entity], values[entity]);
      told[entity] = values[entity];
    }
    changed.clear();
  }
}
