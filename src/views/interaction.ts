import { createContext } from "react";
import type { Placement, Ref, Snapshot } from "../engine/index.ts";

/** A pin, by position: on an entity, one of its variables, a list's owner (its first `head` elements) or element. */
export interface PinnedRef extends Ref {
  readonly variable?: string;
  readonly head?: number;
}

/** What a move would do to the score. */
export interface Verdict {
  /** "breach" breaks more hard rules than now. A "refused" move cannot be dropped, and `change` says why. */
  readonly tone: "better" | "same" | "worse" | "breach" | "refused";
  /** Such as "Cost −120". */
  readonly change: string;
  /** The score once the move is made, in the words of the score line. */
  readonly score?: string;
  /** The rules that differ most, a line each. */
  readonly details?: readonly string[];
  /** The plan once the move is made. */
  readonly snapshot?: Snapshot;
}

/** In the coordinates of the problem's file: those of `Distances`. */
export interface Point {
  readonly x: number;
  readonly y: number;
}

/** How a view and the page around it talk. Keep the object and its arrays the same until they change. */
export interface Interaction {
  /** These stand out, and the first is brought into sight. Empty when nothing is asked about. */
  readonly lit: readonly Ref[];
  readonly selected?: Ref;
  /** Without a thing, it clears the selection. */
  select(thing?: Ref): void;
  readonly pins: readonly PinnedRef[];
  /** Of the plan on screen. A view has one such call under way at a time. */
  preview(placements: readonly Placement[]): Promise<Verdict>;
  /** Changes the plan on screen, also during a run. Settles once the changed plan is there to draw, or was refused. */
  place(placements: readonly Placement[]): Promise<void>;
  /** While on, the plan on screen stays as it is. It is on from picking something up until `place` has settled. */
  hold(on: boolean): void;
  /** Set while the page waits for a click on the map. */
  readonly pickPoint?: (point: Point) => void;
}

export const InteractionContext = createContext<Interaction>({
  lit: [],
  pins: [],
  select() {},
  preview: async () => ({ tone: "refused", change: "This plan cannot be changed here." }),
  async place() {},
  hold() {},
});
