import type { BasicVariable } from "../model/basic-variable.ts";
import type { Lists } from "../model/list-variable.ts";
import { Changes } from "./changes.ts";
import type { Director } from "./director.ts";

/** Remembers where a move leads, so that it can be undone now and taken later. */
export class Recording {
  private readonly changes = new Changes();
  private readonly rewritten: { readonly lists: Lists; readonly owner: number; readonly contents: Int32Array }[] = [];

  constructor(private readonly director: Director) {}

  record(): void {
    this.director.tally?.record();
    this.director.realise();
    this.changes.size = 0;
    this.rewritten.length = 0;
    this.director.eachChange(this.noteValue, this.noteList);
  }

  /** Puts the changes back into the current move. */
  readonly replay = (): boolean => {
    const { director, changes } = this;
    director.tally?.replay();
    for (let at = 0; at < changes.size; at++) {
      director.set(director.plan.basics[changes.variables[at]], changes.entities[at], changes.values[at]);
    }
    for (const { lists, owner, contents } of this.rewritten) director.refill(lists, owner, contents);
    return true;
  };

  private readonly noteValue = ({ id, values }: BasicVariable, entity: number): void => {
    const { changes } = this;
    for (let at = 0; at < changes.size; at++)
      if (changes.entities[at] === entity && changes.variables[at] === id) return;
    changes.push(id, entity, values[entity]);
  };

  private readonly noteList = (lists: Lists, owner: number): void => {
    if (this.rewritten.some((known) => known.lists === lists && known.owner === owner)) return;
    this.rewritten.push({ lists, owner, contents: lists.contents(owner).slice() });
  };
}
