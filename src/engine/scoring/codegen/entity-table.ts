import type { BasicVariable } from "../../model/basic-variable.ts";
import type { EntitySet } from "../../model/entity-set.ts";
import { fixedValues } from "../network/columns.ts";
import { tabulate } from "../tabulation.ts";
import { passing } from "./columns.ts";
import { changesOf, readBy } from "./dependencies.ts";
import type { Generator } from "./generator.ts";
import { Unsupported } from "./program.ts";
import { type Coding, codingVia, lookup, type Table } from "./table.ts";

/** A range of numbers up to this size is read from a table. */
const MOST_LISTED = 2 ** 16;
const FEW_STATES = 2 ** 15;

/** A row for each entity or fact. With `complete`, entities that lack a value are left out. */
export function entityTable(generator: Generator, set: EntitySet, complete: boolean): Table {
  const { program, plan, entities } = generator;
  const variables = plan.basicsOf(set);
  if (variables.length < set.fields.size) throw new Unsupported();
  const values = variables.map((variable) => lookup(program, variable.values));
  const alone = readBy(generator, set, "*").every(({ spread }) => !spread);
  const views = program.value(set.views);
  const states = generator.once(set, () => ({
    size: variables.reduce((product, { size }) => product * (size + 1), set.size),
    of: ((block, row) =>
      variables.reduce(
        (sum, { size }, at) => `(${sum} * ${size + 1} + ${values[at](block, row)} + 1)`,
        row,
      )) as Table["item"],
  }));
  return {
    size: set.size,
    within(block, row, body) {
      if (complete && values.length > 0) block.when(`(${values.map((of) => of(block, row)).join(" | ")}) >= 0`, body);
      else body(block);
    },
    item(block, row) {
      set.viewed = true;
      if (set.fields.size > 0 || !alone) entities.show(block);
      return block.once(`${views} ${row}`, () => `${views}[${row}]`);
    },
    coding: (path) => entityCoding(generator, set, path, !complete),
    watch: (paths) => changesOf(generator, set, paths, complete),
    itemAt: (row) => set.views[row],
    tabulated(call, optional) {
      // With one variable there is nothing to leave out, and remembering each answer when it is needed starts sooner.
      if (optional && variables.length < 2) return undefined;
      const table = tabulate(plan, set, complete, call, optional ? FEW_STATES : undefined);
      const code: Table["item"] = (block, row) =>
        block.constant(
          table?.digits.reduce(
            (sum, { codes, stride }) => `${sum} + (${lookup(program, codes)(block, row)} + 1) * ${stride}`,
            `${row} * ${table.width}`,
          ) ?? row,
        );
      return table && { values: table.values, code, reads: table.digits.map(({ name }) => name) };
    },
    states: alone ? states : undefined,
  };
}

/** A table whose items are the entities' positions. */
export function positionTable(generator: Generator, set: EntitySet, reads: readonly string[]): Table {
  const { size, within, watch } = entityTable(generator, set, false);
  return { size, within, item: (_, row) => row, coding: () => undefined, watch: () => watch(reads) };
}

/** Leaves out the rows that fail a test. It keeps no state: whoever reads it asks again. */
export function filteredTable(generator: Generator, source: Table, test: (item: unknown) => boolean): Table {
  const { read, paths: reads } = passing(generator, source, test);
  return {
    ...source,
    within: (block, row, body) => source.within(block, row, (inner) => inner.when(read(inner, row), body)),
    watch: (paths) => source.watch([...paths, ...reads]),
  };
}

export function entityCoding(
  generator: Generator,
  set: EntitySet,
  path: readonly string[],
  gaps: boolean,
): Coding | undefined {
  const { program, plan } = generator;
  const [head, ...rest] = path;
  if (set.fields.has(head)) {
    const variable = plan.basicsOf(set).find(({ name }) => name === head);
    const range = variable && rangeOf(variable);
    const values = range && fixedValues(generator, range, rest);
    return variable && values && { values, code: lookup(program, variable.values), gaps };
  }
  const values = fixedValues(generator, set.views, path);
  if (values) return { values };
  const link = set.links.get(head);
  return link?.fixed && codingVia(program, entityCoding(generator, link.target, rest, true), link.fixed);
}

function rangeOf(variable: BasicVariable): readonly unknown[] | undefined {
  if (variable.size <= MOST_LISTED) variable.listValues();
  return variable.field.coding?.values;
}
