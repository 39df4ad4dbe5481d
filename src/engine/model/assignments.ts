import type { BasicVariable } from "./basic-variable.ts";
import type { Lists } from "./list-variable.ts";
import type { NamedPlan, Names } from "./names.ts";
import type { Naming } from "./naming.ts";
import type { Assignments } from "./terms.ts";

const IDS = "#id";

/** Whether a key of `Assignments` holds the ids behind some names, and is no variable. */
export const holdsIds = (key: string): boolean => key.endsWith(IDS);

export function assignmentsIn({ plan, names }: NamedPlan): Assignments {
  const mentioned = new Map<string, { naming: Naming; positions: Set<number> }>();
  /** Gives the names of a list's items or of a variable's values, and notes which were asked for. */
  const namer = (key: string, naming = names.of(key)): ((position: number) => string) => {
    const { positions } = mentioned.get(key) ?? { positions: new Set<number>() };
    // Ids that are the names themselves need no telling.
    if (naming.ids.some((id, at) => id !== undefined && id !== naming.names[at]))
      mentioned.set(key, { naming, positions });
    return (position) => {
      positions.add(position);
      return naming.names[position];
    };
  };
  const ofBasic = (variable: BasicVariable): [string, string][] => {
    const listed = names.ofValues(variable);
    const entityName = namer(variable.entities.name);
    const valueName = listed ? namer(variable.key, listed) : (value: number) => String(variable.range.at(value));
    return [...variable.values].flatMap((value, entity): [string, string][] =>
      value < 0 ? [] : [[entityName(entity), valueName(value)]],
    );
  };
  const ofLists = (lists: Lists): [string, string[]][] => {
    const [ownerName, elementName] = [lists.owners, lists.elements].map(({ name }) => namer(name));
    return lists.owners.items.map((_, owner) => [ownerName(owner), Array.from(lists.contents(owner), elementName)]);
  };
  const variables = [
    ...plan.basics.map((variable) => [variable.key, Object.fromEntries(ofBasic(variable))]),
    ...plan.lists.map((lists) => [lists.key, Object.fromEntries(ofLists(lists))]),
  ];
  const ids = [...mentioned].flatMap(([key, { naming, positions }]) => {
    const known = [...positions].filter((at) => naming.ids[at] !== undefined);
    return known.length === 0
      ? []
      : [[key + IDS, Object.fromEntries(known.map((at) => [naming.names[at], naming.ids[at]]))]];
  });
  return Object.fromEntries([...variables, ...ids]);
}

/** Finds where the things are now that a stored plan names under `key`: a list, or a variable for its values. */
function finder(from: Assignments, key: string, naming: Naming): (name: string) => number {
  const ids = new Map(Object.entries(from[key + IDS] ?? {}));
  return (name) => naming.positionOf(name, ids.get(name)?.toString());
}

/** Each entity's value in another plan, or -1 where it had none or that value is gone. */
export function earlierValues(names: Names, variable: BasicVariable, from: Assignments): Int32Array {
  const { entities, key, range } = variable;
  const earlier = new Int32Array(entities.size).fill(-1);
  const listed = names.ofValues(variable);
  const findEntity = finder(from, entities.name, names.of(entities.name));
  const findValue = listed ? finder(from, key, listed) : (name: string) => range.positionOf(Number(name));
  for (const [name, value] of Object.entries(from[key] ?? {})) {
    const entity = findEntity(name);
    if (entity >= 0) earlier[entity] = findValue(String(value));
  }
  return earlier;
}

/** The lists of another plan, without the elements that are gone. An owner that is gone is -1. */
export function earlierContents(
  names: Names,
  lists: Lists,
  from: Assignments,
): { owner: number; elements: number[] }[] {
  const [findOwner, findElement] = [lists.owners, lists.elements].map(({ name }) => finder(from, name, names.of(name)));
  return Object.entries(from[lists.key] ?? {}).map(([name, list]) => ({
    owner: findOwner(name),
    elements: [list]
      .flat()
      .map(findElement)
      .filter((element) => element >= 0),
  }));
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
    this.owner = new Int32Array(lists.elements.size).fill(-1);
    this.previous = this.owner.slice();
    for (const { owner, elements } of earlierContents(names, lists, from)) {
      let previous = -1;
      for (const element of elements) {
        this.owner[element] = owner;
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
