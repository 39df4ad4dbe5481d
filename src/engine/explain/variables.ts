import type { Blueprint } from "../builder/blueprint.ts";

/** One of a plan's variables, with what it takes to read a `Snapshot`. */
export interface VariableOutline {
  /** As in a snapshot and a placement. A snapshot holds no derived variable. */
  readonly key: string;
  readonly name: string;
  readonly kind: "basic" | "list" | "derived";
  /** The problem's list of the things that have it, and for a list variable, that of its elements. */
  readonly list: string;
  readonly elements?: string;
  readonly optional: boolean;
  /** How many values a basic variable has. */
  readonly size: number;
  /** Its values are numbers that lie evenly apart. */
  readonly isNumberRange: boolean;
  valueAt(position: number): unknown;
  nameAt(position: number): string;
  /** Of a list variable: where an owner's route starts and ends, if the model says. */
  depotsOf?(owner: number): readonly [start: unknown, end: unknown];
}

const NO_VALUES = { size: 0, isNumberRange: false, valueAt: (): undefined => undefined, nameAt: (): string => "" };

export const variablesOf = ({ plan, names }: Blueprint): VariableOutline[] => [
  ...plan.basics.map((variable): VariableOutline => {
    const { key, name, entities, optional, size, range } = variable;
    return {
      ...{ key, name, optional, size, kind: "basic", list: entities.name, isNumberRange: !range.listed },
      valueAt: (position) => range.at(position),
      nameAt: (position) => names.value(variable, position),
    };
  }),
  ...plan.lists.map((lists): VariableOutline => {
    const { key, name, owners, elements, optional } = lists;
    return {
      ...{ ...NO_VALUES, key, name, optional, kind: "list", list: owners.name, elements: elements.name },
      depotsOf: (owner) => [lists.startOf(owner), lists.endOf(owner)],
    };
  }),
  ...plan.derivation.variables.map(({ name, entities }): VariableOutline => {
    return {
      ...NO_VALUES,
      key: `${entities.name}.${name}`,
      name,
      optional: true,
      kind: "derived",
      list: entities.name,
    };
  }),
];
