import type { Condition } from "../../graph/nodes.ts";
import type { Selector } from "../../graph/paths.ts";
import { codingOf, column, valueReader } from "./columns.ts";
import { comparable } from "./comparable.ts";
import { Dictionary } from "./dictionary.ts";
import type { Network } from "./network.ts";
import { isCross, tabulatePairs } from "./pairs.ts";
import type { ByRow, Table } from "./table.ts";

export type PairTest = (left: number, right: number) => boolean;

const LARGEST_RELATION = 2 ** 26;

export const readsOf = (conditions: readonly Condition[], side: 0 | 1): Selector[] =>
  conditions.flatMap(({ sides }) => sides[side]);

/** The test on two rows that some conditions stand for. Equal keys need none, since they are indexed. */
export function pairTest(
  network: Network,
  conditions: readonly Condition[],
  tables: readonly Table[],
  first?: PairTest,
): PairTest {
  const tests = [
    first ?? [],
    ...conditions.map((condition) => testOf(network, condition, tables, isCross(conditions)) ?? []),
  ].flat();
  return tests.length === 0 ? () => true : tests.reduce((a, b) => network.specialise(passingBoth)(a, b));
}

function testOf(
  network: Network,
  condition: Condition,
  tables: readonly Table[],
  cross: boolean,
): PairTest | undefined {
  const { specialise } = network;
  const measures = (): ByRow<number | string>[] =>
    tables.flatMap((table, side) => condition.sides[side].map((of) => comparable(network, table, of).at));
  switch (condition.kind) {
    case "same":
      return undefined;
    case "lessThan":
      return specialise(less)(...(measures() as Parameters<typeof less>));
    case "overlapping":
      return specialise(overlap)(...(measures() as Parameters<typeof overlap>));
    case "where": {
      const answers = cross ? tabulatePairs(network, tables, (a, b) => (condition.test(a, b) ? 1 : 0)) : undefined;
      return answers
        ? specialise(lookingUp)(Uint8Array.from(answers), tables[1].size)
        : specialise(testing)(tables[0].reader(), tables[1].reader(), condition.test);
    }
    case "related": {
      const [key] = condition.sides[0];
      if (!tables.every((table) => codingOf(table, key))) {
        const [a, b] = tables.map((table) => valueReader(network, table, key));
        return specialise(testing)(
          a,
          b,
          (left, right) => isThere(left) && isThere(right) && condition.test(left, right),
        );
      }
      const facts = new Dictionary();
      const [a, b] = tables.map((table) => column(network, table, key, facts));
      const ask = (left: number, right: number): boolean => condition.test(facts.values[left], facts.values[right]);
      const width = facts.values.length;
      if (width * width <= LARGEST_RELATION)
        return specialise(remembering)(a, b, width, new Uint8Array(width * width), ask);
      return (left, right) => a(left) >= 0 && b(right) >= 0 && ask(a(left), b(right));
    }
  }
}

const lookingUp =
  (answers: Uint8Array, width: number): PairTest =>
  (left, right) =>
    answers[left * width + right] === 1;

const isThere = (value: unknown): boolean => value !== undefined && value !== null;

const passingBoth =
  (first: PairTest, second: PairTest): PairTest =>
  (left, right) =>
    first(left, right) && second(left, right);

const less =
  (a: ByRow, b: ByRow): PairTest =>
  (left, right) =>
    a(left) < b(right);

const overlap =
  (from: ByRow, to: ByRow, otherFrom: ByRow, otherTo: ByRow): PairTest =>
  (left, right) =>
    from(left) < otherTo(right) && otherFrom(right) < to(left);

const testing =
  (a: ByRow<unknown>, b: ByRow<unknown>, test: (left: unknown, right: unknown) => boolean): PairTest =>
  (left, right) =>
    test(a(left), b(right));

const remembering =
  (a: ByRow, b: ByRow, width: number, answers: Uint8Array, ask: PairTest): PairTest =>
  (left, right) => {
    const first = a(left);
    const second = b(right);
    if (first < 0 || second < 0) return false;
    const at = first * width + second;
    if (answers[at] === 0) answers[at] = ask(first, second) ? 2 : 1;
    return answers[at] === 2;
  };
