import type { BasicVariable } from "../model/basic-variable.ts";
import { listed, shown } from "../model/describe-value.ts";
import type { EntitySet } from "../model/entity-set.ts";
import { ModelError } from "../model/errors.ts";
import type { Lists } from "../model/list-variable.ts";
import type { NamedPlan, Thing } from "../model/names.ts";
import type { Pin } from "../model/terms.ts";

/** The variables that a pin covers. */
interface Covered {
  /** -1 when nothing has that name. */
  readonly row: number;
  readonly basics: readonly BasicVariable[];
  readonly owned: readonly Lists[];
  readonly listedIn: readonly Lists[];
}

function coveredBy({ plan, names }: NamedPlan, { list, name, id, variable }: Pin, row?: number): Covered {
  const meant = (each: { name: string; key: string }): boolean =>
    variable === undefined || variable === each.name || variable === each.key;
  return {
    row: row ?? names.of(list).positionOf(name, id),
    basics: plan.basics.filter((each) => each.entities.name === list && meant(each)),
    owned: plan.lists.filter((each) => each.owners.name === list && meant(each)),
    listedIn: plan.lists.filter((each) => each.elements.name === list && meant(each)),
  };
}

/** Adds pins to those that the model declares. */
export function applyPins(named: NamedPlan, pins: readonly Pin[]): void {
  const { basics, lists } = named.plan;
  const rows = basics.map((): number[] => []);
  for (const pin of pins) {
    const { row, basics: variables, owned, listedIn } = coveredBy(named, pin);
    if (variables.length + owned.length + listedIn.length === 0) {
      const keys = listed([...basics, ...lists].map(({ key }) => key));
      const wanted = pin.variable === undefined ? pin.list : `${pin.variable} of ${pin.list}`;
      throw new ModelError(`The pin on "${pin.name}" names ${wanted}, but the variables are ${keys}.`);
    }
    if (row < 0) {
      const [which, what] = pin.id === undefined ? ["", "name"] : [` with the id ${shown(pin.id)}`, "id"];
      throw new ModelError(`There is no "${pin.name}"${which} among the ${pin.list} to pin. Check its ${what}.`);
    }
    for (const { id } of variables) rows[id].push(row);
    for (const each of owned) each.pin(row, pin.head ?? true);
    for (const each of listedIn) {
      if (each.owner[row] < 0) {
        throw new ModelError(`${each.elements.label(row)} is pinned but is in no ${each.name}. Place it, or unpin it.`);
      }
      each.pin(each.owner[row], each.position[row] + 1);
    }
  }
  for (const variable of basics) if (rows[variable.id].length > 0) variable.pin(rows[variable.id]);
  for (const each of lists) each.checkOpen();
}

export function pinnedIn({ plan, names }: NamedPlan): { thing: Thing; variable: string }[] {
  const where = ({ name: list, items }: EntitySet, variable: string, test: (row: number) => boolean) =>
    items.flatMap((_, index) => (test(index) ? [{ thing: names.thing({ list, index }), variable }] : []));
  return [
    ...plan.basics.flatMap(({ entities, key, pinned }) => where(entities, key, (entity) => pinned[entity] === 1)),
    ...plan.lists.flatMap(({ owners, elements, key, pinned, lengths, owner, position }) => [
      ...where(owners, key, (each) => pinned[each] > lengths[each]),
      ...where(elements, key, (each) => owner[each] >= 0 && position[each] < pinned[owner[each]]),
    ]),
  ];
}

/**
 * The pins that still hold something after an edit, under the names that their things now have.
 * A pinned head shrinks by the elements that it lost.
 */
export function survivingPins(before: NamedPlan, after: NamedPlan, pins: readonly Pin[]): Pin[] {
  return pins.flatMap((given) => {
    const naming = after.names.of(given.list);
    const old = coveredBy(before, given);
    const now = coveredBy(after, given, naming.follow(before.names.of(given.list), old.row));
    const emptied = ({ key, values, optional }: BasicVariable): boolean =>
      values[now.row] < 0 && (!optional || old.basics.some((was) => was.key === key && was.values[old.row] >= 0));
    if (now.row < 0 || now.basics.some(emptied) || now.listedIn.some(({ owner }) => owner[now.row] < 0)) return [];
    const stillNamed = naming.positionOf(given.name) === now.row;
    const pin = stillNamed ? given : { ...given, name: naming.names[now.row] };
    const [was, is] = [old.owned[0], now.owned[0]];
    if (pin.head === undefined || !was || !is) return [pin];
    const [oldNames, names] = [before, after].map((named) => named.names.of(is.elements.name));
    const kept = was
      .contents(old.row)
      .subarray(0, pin.head)
      .filter((element) => is.owner[names.follow(oldNames, element)] === now.row);
    return kept.length === 0 ? [] : [{ ...pin, head: kept.length }];
  });
}
