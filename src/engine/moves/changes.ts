import { grown } from "../arrays.ts";
import type { Calculator } from "../builder/calculator.ts";
import type { BasicVariable } from "../model/basic-variable.ts";

/** A stack of changes to basic variables. */
export class Changes {
  size = 0;
  variables = new Int32Array(64);
  entities = new Int32Array(64);
  values = new Int32Array(64);

  push(variable: number, entity: number, value: number): void {
    const { size } = this;
    if (size === this.values.length) this.grow();
    this.variables[size] = variable;
    this.entities[size] = entity;
    this.values[size] = value;
    this.size = size + 1;
  }

  /** Makes and drops all the changes, and pushes the ones that undo them. */
  perform(all: readonly BasicVariable[], inverse: Changes, calculator: Calculator | undefined): void {
    for (let at = 0; at < this.size; at++) {
      const variable = all[this.variables[at]];
      inverse.push(variable.id, this.entities[at], variable.values[this.entities[at]]);
      if (!calculator) variable.write(this.entities[at], this.values[at]);
      else this.write(at, at - 1, at + 1 < this.size ? at + 1 : -1, all, calculator);
    }
    this.size = 0;
  }

  /** Makes and drops the changes above `size`, the last first. */
  unwindTo(size: number, all: readonly BasicVariable[], calculator: Calculator | undefined): void {
    for (let at = this.size - 1; at >= size; at--) {
      if (!calculator) all[this.variables[at]].write(this.entities[at], this.values[at]);
      else this.write(at, at + 1 < this.size ? at + 1 : -1, at > size ? at - 1 : -1, all, calculator);
    }
    this.size = size;
  }

  // A calculator hears once of neighbouring changes to one entity.
  private write(
    at: number,
    earlier: number,
    later: number,
    all: readonly BasicVariable[],
    calculator: Calculator,
  ): void {
    const variable = all[this.variables[at]];
    const entity = this.entities[at];
    if (!this.sameEntity(at, earlier, all)) calculator.before?.(entity, variable.entities);
    variable.write(entity, this.values[at]);
    if (!this.sameEntity(at, later, all)) calculator.after?.(entity, variable.entities);
  }

  private sameEntity(at: number, other: number, all: readonly BasicVariable[]): boolean {
    const { entities, variables } = this;
    return (
      other >= 0 && entities[other] === entities[at] && all[variables[other]].entities === all[variables[at]].entities
    );
  }

  private grow(): void {
    this.variables = grown(this.variables, 0);
    this.entities = grown(this.entities, 0);
    this.values = grown(this.values, 0);
  }
}
