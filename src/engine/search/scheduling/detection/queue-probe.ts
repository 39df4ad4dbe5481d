import type { EntitySet, View } from "../../../model/entity-set.ts";
import type { Lists } from "../../../model/list-variable.ts";
import { FAR, type Staging } from "./staging.ts";

/** A number that an element takes over from the one before it: a derived variable, or one place of a vector. */
export interface Clock {
  readonly name: string;
  readonly index?: number;
}

/** An element of a list. It is one task for each of its clocks. */
export interface Element {
  readonly lists: Lists;
  readonly row: number;
  readonly view: View;
  readonly clocks: readonly Clock[];
  /** The elements whose derived variables its own depend on in every plan. */
  readonly sources: Element[];
}

/** Computes the derived variables of an element for made-up neighbours and times. */
export class QueueProbe {
  constructor(readonly staging: Staging) {}

  /** Stages the clocks of an element as they are given. */
  setClocks({ view, clocks }: Element, times: readonly number[]): void {
    const vectors = new Map<string, number[]>();
    for (const [at, { name, index }] of clocks.entries()) {
      if (index === undefined) this.staging.set(view, name, times[at]);
      else if (index === 0) vectors.set(name, [times[at]]);
      else vectors.get(name)?.push(times[at]);
    }
    for (const [name, vector] of vectors) this.staging.set(view, name, vector);
  }

  /** Stages an element's sources as long past, so that they hold nothing up. */
  clearSources({ sources }: Element): void {
    for (const { lists, view } of sources) {
      for (const { name } of this.staging.derivedOf(lists.elements)) this.staging.set(view, name, -FAR);
    }
  }

  /** Stages an element at the end of an owner's list, and returns its clocks. Its sources must have been staged. */
  place(element: Element, owner: number, previous?: Element, times: readonly number[] = []): number[] {
    const { staging } = this;
    const { lists, view, clocks } = element;
    const ownerView = lists.owners.views[owner];
    staging.set(view, "owner", ownerView);
    staging.set(view, "previous", previous?.view);
    staging.set(view, "next", undefined);
    if (previous) {
      staging.set(previous.view, "owner", ownerView);
      this.setClocks(previous, times);
    }
    staging.derive(lists.elements, view);
    return clocks.map(({ name, index }) =>
      numberOf(index === undefined ? view[name] : (view[name] as number[])[index]),
    );
  }

  /** The clocks of an element that nothing but the one before it holds up. Nothing stays staged. */
  measure(element: Element, owner: number, previous?: Element, times?: readonly number[]): number[] {
    return this.staging.within(() => {
      this.clearSources(element);
      return this.place(element, owner, previous, times);
    });
  }

  /** Like `measure`, but the element keeps what it has been given, and no other is touched. */
  drive(element: Element, owner: number, previous?: Element, times?: readonly number[]): number[] {
    const { staging } = this;
    const { view, lists } = element;
    const names = ["owner", "previous", "next", ...namesOf(staging, lists.elements)];
    const [clocks, values] = staging.within(() => {
      this.clearSources(element);
      return [this.place(element, owner, previous, times), names.map((name) => view[name])] as const;
    });
    for (const [at, name] of names.entries()) staging.set(view, name, values[at]);
    return clocks;
  }
}

const namesOf = (staging: Staging, set: EntitySet): string[] => staging.derivedOf(set).map(({ name }) => name);

function numberOf(value: unknown): number {
  if (typeof value !== "number" || !Number.isFinite(value)) throw new RangeError("A clock must be a finite number.");
  return value;
}

/** Times at which only one clock of an element holds anything up. */
export const onlyAt = ({ clocks }: Element, stage: number, time: number): number[] =>
  clocks.map((_, at) => (at === stage ? time : -FAR));
