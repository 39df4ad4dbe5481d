import type { Path } from "../../engine/index.ts";
import type { Outline } from "./outline.ts";
import type { Picture } from "./picture.ts";

/**
 * One way to draw a plan, as `grid` or `bars` returns it. It is a function, since TypeScript then checks a call such as
 * `grid({ of: "talks" })` only once it knows the planner's tables.
 */
export type View<Problem> = (outline: Outline<Problem>) => Picture;

/** The names of a problem's lists of things. */
export type ListIn<Problem> = {
  [Name in keyof Problem & string]-?: NonNullable<Problem[Name]> extends readonly object[] ? Name : never;
}[keyof Problem & string];

/** A thing of one of those lists. */
export type ItemOf<Problem, List extends keyof Problem> =
  NonNullable<Problem[List]> extends readonly (infer Item)[] ? Item : never;

/** Something about a thing: a path such as `"room.seats"`, or a function of the thing and the plan. */
export type Selector<Item, Problem, Value = unknown> = Path<Item> | ((item: Item, plan: Problem) => Value | undefined);

type At<Item, Way> = Way extends `${infer Head extends keyof Item & string}.${infer Rest}`
  ? At<NonNullable<Item[Head]>, Rest>
  : Way extends keyof Item
    ? Item[Way]
    : never;

type Single<Value> = Value extends string ? Value : Value extends Iterable<infer Each> ? Each : Value;

/** What a selector gives. Of a list, one of its items. */
export type Selected<Item, By> = Single<
  NonNullable<By extends (...given: never[]) => infer Value ? Value : At<Item, By>>
>;

/** The lines of a tooltip. Empty ones are left out. */
export type Lines = string | readonly (string | false | undefined)[];

export const linesOf = (lines: unknown): string =>
  Array.isArray(lines) ? lines.filter(Boolean).join("\n") : String(lines || "");

/** How a planner shows itself in the app. */
export interface Presentation<Problem> {
  /** The problem in a few sentences. */
  readonly about?: readonly string[];
  /** Where the problem and its public files come from. */
  readonly credits?: string;
  /** What the soft penalty is, such as "Cost" or "Length". The default is "Penalty". */
  readonly costName?: string;
  /** The code that the About tab shows. */
  readonly source?: { readonly file: string; readonly text: string };
  /** The first is shown first. Without any, fitting ones are chosen from the variables. */
  readonly views?: readonly View<Problem>[] | ((problem: Problem) => readonly View<Problem>[]);
}

/** Stands for the React component in a bundled example's view/View.tsx. */
export interface ReactPicture extends Picture {
  readonly kind: "react";
  readonly folder: string;
}

/** A bundled example's own React view: `view/View.tsx` in its folder. */
export const reactView =
  <Problem>(folder: string, title = "Plan"): View<Problem> =>
  (): ReactPicture => ({ kind: "react", title, folder });
