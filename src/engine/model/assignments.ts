import type { BasicVariable } from "./basic-variable.ts";
import type { Lists } from "./list-variable.ts";
import type { NamedPlan, Names } from "./names.ts";
import type { Assignments } from "./terms.ts";

export function assignmentsIn({ plan, names }: NamedPlan): Assignments {
  const ofBasic = (variable: BasicVariable): [string, string][] => {
    const values = names.ofValues(variable)?.names;
    return names.of(variable.entities.name).names.flatMap((name, entity): [string, string][] => {
      const value = variable.values[entity];
      return value < 0 ? [] : [[name, values?.[value] ?? String(variable.range.at(value))]];
    });
  };
  const ofLists = (lists: Lists): [string, string[]][] => {
    const elements = names.of(lists.elements.name).names;
    const owners = names.of(lists.owners.name).names;
    return owners.map((name, owner) => [name, Array.from(lists.contents(owner), (element) => elements[element])]);
  };
  return Object.fromEntries([
    ...plan.basics.map((variable) => [variable.key, Object.fromEntries(ofBasic(variable))]),
    ...plan.lists.map((lists) => [lists.key, Object.fromEntries(ofLists(lists))]),
  ]);
}

/** Each entity's value in another plan, or -1 where it had none or that value is gone. */
export function earlierValues(names: Names, variable: BasicVariable, from: Assignments): Int32Array {
  const earlier = new Int32Array(variable.entities.size).fill(-1);
  const entities = names.of(variable.entities.name);
  const values = names.ofValues(variable);
  for (const [name, value] of Object.entries(from[variable.key] ?? {})) {
    const entity = entities.positionOf(name);
    if (entity >= 0) earlier[entity] = values?.positionOf(String(value)) ?? variable.range.positionOf(Number(value));
  }
  return earlier;
}

/** Where the elements stood in another plan, leaving out those that are gone. */
export class EarlierLists {
  /** By element: -1 where it had no owner or that owner is gone. */
  readonly owner: Int32Array;
  readonly previous: Int32Array;

  constructor(
    names: Names,
    private readonly lists: Lists,
    from: Assignments,
  ) {
    const [owners, elements] = [lists.owners, lists.elements].map(({ name }) => names.of(name));
    this.owner = new Int32Array(lists.elements.size).fill(-1);
    this.previous = this.owner.slice();
    for (const [name, list] of Object.entries(from[lists.key] ?? {})) {
      const rows = [list].flat().map((each) => elements.positionOf(each));
      let previous = -1;
      for (const element of rows.filter((row) => row >= 0)) {
        this.owner[element] = owners.positionOf(name);
        this.previous[element] = previous;
        previous = element;
      }
    }
  }

  /** It has another owner or predecessor now. */
  moved(element: number): boolean {
    return this.movedAt(element, this.lists.owner[element], this.lists.previous[element]);
  }

  /** The same, were it to stand there. A newcomer in front of it does not count. */
  movedAt(element: number, now: number, previous: number): boolean {
    const { owner } = this;
    if (owner[element] < 0) return false;
    if (now < 0) return this.lists.optional;
    if (now !== owner[element]) return true;
    return previous !== this.previous[element] && (previous < 0 || owner[previous] >= 0);
  }
}
