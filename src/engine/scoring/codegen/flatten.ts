import { intsOf } from "../../arrays.ts";
import { below, type Selector } from "../../graph/paths.ts";
import { asRecord, findRecords } from "../../model/equality.ts";
import { fixedValues } from "../network/columns.ts";
import { laidOut } from "../network/flatten.ts";
import { dependenciesOfValues } from "../network/following.ts";
import { codingOf } from "./columns.ts";
import { changesOf } from "./dependencies.ts";
import { entityCoding } from "./entity-table.ts";
import type { Generator } from "./generator.ts";
import { Unsupported } from "./program.ts";
import { type Coding, codingVia, filled, fixedFan, lookup, type Table, through } from "./table.ts";

type List = readonly unknown[] | undefined;

const MOST_TABULATED = 2 ** 21;

/** A row for each element of each row's list, which must never change. */
export function flattenedTable(generator: Generator, source: Table, name: string, from: Selector): Table {
  const { program, plan } = generator;
  const coding = codingOf(generator, source, from);
  const lists = (coding?.code ? undefined : coding?.values) as readonly List[] | undefined;
  if (!lists?.every((list) => list === undefined || Array.isArray(list)) || name === "parent") throw new Unsupported();
  const { elements, parents } = laidOut(lists);
  const parentOf = lookup(program, parents);
  const children = fixedFan(program, source.size, parents);

  const set = plan.homeOf(elements[0]);
  if (elements.some((element) => plan.homeOf(element) !== set)) throw new Unsupported();
  const rowsOfViews = new Map<unknown, number>(set?.views.map((view, row) => [view, row]));
  const rows = intsOf(set ? elements.length : 0, (at) => rowsOfViews.get(elements[at]) ?? -1);
  const namers = fixedFan(program, set?.size ?? 0, rows);

  const { itemAt, states } = source;

  /** The source tabulates the function for all of an entity's elements at once. */
  function tabulated(call: (item: never) => unknown): Coding | undefined {
    if (!itemAt || !lists || dependenciesOfValues(generator, elements, ["*"]).length > 0) return undefined;
    const rowOf = new Map(lists.map((_, parent) => [itemAt(parent), parent]));
    const answers: { readonly parent: number; readonly values: unknown[] }[] = [];
    const item = asRecord({ parent: undefined, [name]: undefined }) as Record<string, unknown>;
    const answerFor = (element: unknown): unknown => {
      item[name] = element;
      const value = call(item as never);
      if (typeof value === "object") findRecords(value, call(item as never));
      return value;
    };
    const inner = source.tabulated?.((view) => {
      const parent = rowOf.get(view) as number;
      item.parent = view;
      return answers.push({ parent, values: lists[parent]?.map(answerFor) ?? [] }) - 1;
    }, false);
    const width = (inner?.values.length ?? 0) / source.size;
    if (!inner?.code || elements.length * width > MOST_TABULATED) return undefined;
    const { code } = inner;
    // A state that cannot come about has another entity's answers, and repeats any real value.
    const usual = answers.findLast((one) => one.values.length > 0)?.values[0];
    const values = new Array<unknown>(elements.length * width);
    for (let row = 0, place = 0; row < parents.length; row++) {
      place = row > 0 && parents[row - 1] === parents[row] ? place + 1 : 0;
      for (let state = 0; state < width; state++) {
        const answer = answers[inner.values[parents[row] * width + state] as number];
        values[row * width + state] = answer?.parent === parents[row] ? answer.values[place] : usual;
      }
    }
    return {
      values,
      reads: inner.reads?.map((path) => `parent.${path}`),
      code(block, row) {
        const parent = parentOf(block, row);
        return block.constant(`${code(block, parent)} + (${row} - ${parent}) * ${width}`);
      },
    };
  }

  return {
    size: elements.length,
    tabulated: (call) => (elements.length > 0 ? tabulated(call) : undefined),
    within: (block, row, body) => source.within(block, parentOf(block, row), body),
    item: filled(program, [
      ["parent", (block, row) => source.item(block, parentOf(block, row))],
      [name, (_, row) => `${program.value(elements)}[${row}]`],
    ]),
    coding([head, ...rest]) {
      if (head === "parent") return codingVia(program, source.coding(rest), parents);
      if (head !== name) return undefined;
      if (set) return codingVia(program, entityCoding(generator, set, rest, true), rows);
      const values = fixedValues(generator, elements, rest);
      return values && { values };
    },
    watch(paths) {
      const own = below(name, paths);
      if (!set && dependenciesOfValues(generator, elements, own).length > 0) throw new Unsupported();
      const ofParent = below("parent", paths);
      const ofElement = set ? changesOf(generator, set, own) : [];
      return [...through(source.watch(ofParent), children), ...through(ofElement, namers)];
    },
    itemAt: itemAt && ((row) => asRecord({ parent: itemAt(parents[row]), [name]: elements[row] })),
    states:
      states && dependenciesOfValues(generator, elements, ["*"]).length === 0
        ? {
            size: (states.size / source.size) * elements.length,
            of(block, row) {
              const [parent, each] = [parentOf(block, row), states.size / source.size];
              return `(${states.of(block, parent)} + (${row} - ${parent}) * ${each})`;
            },
          }
        : undefined,
  };
}
