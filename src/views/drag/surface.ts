import type { Placement, Ref, Snapshot } from "../../engine/index.ts";
import type { Point } from "../interaction.ts";

/** Where a cursor can rest or something can be dropped. Each primitive says what its rows and columns are. */
export interface Spot {
  readonly row: number;
  readonly column: number;
  /** How many columns it covers. The default is 1. */
  readonly span?: number;
}

export interface Contents {
  /** Choosing the spot again selects the next of them. */
  readonly things: readonly Ref[];
  /** For screen readers. */
  readonly words: string;
}

/** A thing that can be moved. */
export interface Cargo {
  readonly name: string;
  /** What leaves it unassigned, if it may be. */
  readonly out?: readonly Placement[];
}

/** What letting go would do. */
export interface Drop {
  /** Such as "To rack1-d" or "Swap with Ada". */
  readonly words: string;
  /** None where the thing already is. The first is the one that puts it in its new place. */
  readonly placements: readonly Placement[];
  /** Where it lands, if that is not the spot that was pointed at. */
  readonly spot?: Spot;
  /** Other spots that change with it. */
  readonly also?: readonly Spot[];
  /** What there is to add once the plan after it is known, such as the things that it pushes. */
  previewed?(after: Snapshot): Partial<Drop>;
}

export type Direction = readonly [across: number, down: number];

/** What a picture's spots mean. `carried` is the thing in hand, if any. */
export interface Spots {
  /** Nothing where there is no such spot. */
  contents(spot: Spot): Contents | undefined;
  /** The spot of the first of these things that has one. */
  find(things: readonly Ref[]): Spot | undefined;
  drop?(thing: Ref, spot: Spot): Drop | undefined;
  /** Where an arrow key leads. The default is the next row or column. */
  step?(spot: Spot, direction: Direction, carried?: Ref): Spot | undefined;
  /** Where a thing starts when keys pick it up. The default is the spot that it is found at. */
  origin?(thing: Ref): Spot | undefined;
}

export interface Shape extends Point {
  readonly width: number;
  readonly height: number;
  readonly round?: boolean;
  /** Drawn dashed, such as the two new legs of a route. */
  readonly line?: readonly Point[];
}

/** Spots with their geometry, in pixels of the window. Only the primitives implement it. */
export interface Surface extends Spots {
  at(point: Point, carried?: Ref): Spot | undefined;
  /** A spot in sight, for the keyboard to start at. */
  first(): Spot | undefined;
  shape(spot: Spot, carried?: Ref): Shape | undefined;
  /** Scrolls or pans as far as it takes to show the spot. */
  reveal(spot: Spot, carried?: Ref): void;
  scrollBy?(across: number, down: number): void;
  /** How far sticky headings reach in from the left and the top. */
  inset?(): Point;
  /** Takes a click, or Enter, for something other than selecting. */
  readonly pick?: (point?: Point) => void;
  /** Whether things lie so close that the mouse could never pan, if it picked up any but the selected one. */
  crowded?(): boolean;
  /** The arrow keys pan, until Enter or Space has put a cursor on it. */
  readonly pans?: boolean;
  /** A tray or a side list: the keys carry things from it to the main surface. */
  readonly aside?: boolean;
}

export const sameSpot = (a: Spot | undefined, b: Spot | undefined): boolean =>
  a?.row === b?.row && a?.column === b?.column;

export function stepOn(spots: Spots, spot: Spot, direction: Direction, carried?: Ref): Spot | undefined {
  if (spots.step) return spots.step(spot, direction, carried);
  const next = { row: spot.row + direction[1], column: spot.column + direction[0] };
  return spots.contents(next) && next;
}

/** For `find`, where each thing's spot is quick to work out. */
export function firstSpot(things: readonly Ref[], spotOf: (thing: Ref) => Spot | undefined): Spot | undefined {
  for (const thing of things) {
    const spot = spotOf(thing);
    if (spot) return spot;
  }
  return undefined;
}
