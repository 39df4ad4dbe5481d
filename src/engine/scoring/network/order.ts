import type { View } from "../../model/entity-set.ts";
import { equal, isRecord, isTuple, serialOf } from "../../model/equality.ts";
import { numberOf } from "../../model/times.ts";
import type { WorkingPlan } from "../../model/working-plan.ts";
import type { Compare, Table } from "./table.ts";

const byRow: Compare = (a, b) => a - b;

/** The order of a table's items, which is the same however the plan was arrived at. */
export const orderOf = (table: Table): Compare => table.compare ?? byRow;

/** Orders any keys: numbers, text and times by size, tuples part by part, and objects as the problem lists them. */
export function keyOrder(plan: WorkingPlan): (a: unknown, b: unknown) => number {
  let places: Map<unknown, number> | undefined;
  const placeOf = (item: object): number => {
    places ??= new Map(
      [...Object.values(plan.problem as View).filter(Array.isArray), ...plan.facts.map(({ views }) => views)]
        .flat()
        .map((each, place) => [plan.viewOf(each), place]),
    );
    return places.get(item) ?? places.size + serialOf(item);
  };
  const partsOf = (value: object): unknown[] | undefined =>
    isTuple(value) ? Array.from(value) : isRecord(value) ? Object.values(value) : undefined;
  const compare = (a: unknown, b: unknown): number => {
    if (equal(a, b)) return 0;
    if (typeof a !== typeof b) return typeof a < typeof b ? -1 : 1;
    if (typeof a !== "object" || a === null || b === null) return (a as number) < (b as number) ? -1 : 1;
    const [ours, theirs] = [a, b as object].map(partsOf);
    if (!ours || !theirs) {
      const timed = [a, b].every((each) => Object.keys(each as object).length === 0 && Object.getPrototypeOf(each));
      return (timed && numberOf(a) - numberOf(b)) || placeOf(a) - placeOf(b as object);
    }
    const at = ours.findIndex((part, place) => !equal(part, theirs[place]));
    return at < 0 || at >= theirs.length ? ours.length - theirs.length : compare(ours[at], theirs[at]);
  };
  return compare;
}
