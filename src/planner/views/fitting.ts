import type { Outline } from "./outline.ts";
import { tableView } from "./table.ts";
import type { View } from "./view.ts";

type Loose = Record<string, Record<string, unknown>[]>;

/** The views of a planner that declares none. */
export function fittingViews<Problem>({ variables }: Outline<Problem>): View<Problem>[] {
  const lists = new Set(variables.filter(({ kind }) => kind !== "derived").map(({ list }) => list));
  return [...lists].map((of) => tableView<Loose, string>({ of }) as unknown as View<Problem>);
}
