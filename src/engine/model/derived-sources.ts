import type { DerivedVariable } from "./derived.ts";
import type { EntitySet, View } from "./entity-set.ts";
import type { Homes } from "./links.ts";

/** A variable of an entity that a derived variable depends on. */
export interface Source {
  readonly set: EntitySet;
  readonly row: number;
  readonly name: string;
  /** No variable lies on the way to it, so it is a source in every plan. */
  readonly fixed: boolean;
}

/** The variables at the ends of a derived variable's paths, as the views stand now. */
export function sourcesOf({ entities, dependsOn }: DerivedVariable, row: number, homes: Homes): Source[] {
  const found: Source[] = [];
  for (const path of dependsOn) {
    const steps = path.split(".");
    const walk = (holder: unknown, at: number, fixed: boolean): void => {
      if (typeof holder !== "object" || holder === null || at === steps.length) return;
      if (Array.isArray(holder) || holder instanceof Set) {
        for (const each of holder) walk(each, at, fixed);
        return;
      }
      const name = steps[at];
      const home = homes.get(holder);
      const varies = home?.[0].fields.has(name) ?? false;
      if (home && varies && (at === steps.length - 1 || !home[0].links.has(name))) {
        found.push({ set: home[0], row: home[1], name, fixed });
      } else walk((holder as View)[name], at + 1, fixed && !varies);
    };
    walk(entities.views[row], 0, true);
  }
  return found;
}
