import type { Node } from "../../graph/nodes.ts";
import type { Selector } from "../../graph/paths.ts";
import { select } from "../../graph/paths.ts";
import type { BasicVariable } from "../../model/basic-variable.ts";
import type { EntitySet } from "../../model/entity-set.ts";
import type { EntityProbe } from "./entity-probe.ts";

const MOST_ROWS = 2 ** 19;
const SAMPLES = 6;

/** An item that a stream can hold in some plan, and the entities that it is about. */
export interface Row {
  readonly item: unknown;
  readonly entities: readonly number[];
}

/** How a key depends on the plan. A `whole` key tells all the values of its one variable apart. */
export interface KeyUse {
  readonly fixed: boolean;
  readonly variables: readonly BasicVariable[];
  readonly whole: boolean;
}

export const sampleOf = <Item>(items: readonly Item[], most = SAMPLES): Item[] =>
  Array.from({ length: Math.min(most, items.length) }, (_, at) => {
    return items[Math.floor((at * items.length) / Math.min(most, items.length))];
  });

/** Lists the rows of the streams whose rows no plan changes, apart from filtering them. */
export class FixedRows {
  private readonly known = new Map<Node, readonly Row[] | undefined>();

  constructor(
    readonly set: EntitySet,
    readonly entityProbe: EntityProbe,
  ) {}

  of(node: Node): readonly Row[] | undefined {
    if (!this.known.has(node)) this.known.set(node, this.list(node));
    return this.known.get(node);
  }

  use(key: Selector, rows: readonly Row[]): KeyUse {
    const { entityProbe } = this;
    const variables = new Set<BasicVariable>();
    const keyAt = ({ item }: Row, position: number): unknown => {
      const found = entityProbe.trial(
        () => select(key, entityProbe.of(item)),
        () => position,
      );
      for (const { variable } of entityProbe.reads) variables.add(variable);
      return found;
    };
    for (const row of sampleOf(rows)) keyAt(row, 0);
    const [first] = variables;
    const tried = Math.min(first?.size ?? 0, 64);
    const keys = new Set(Array.from({ length: tried }, (_, position) => keyAt(rows[0], position)));
    // A key such as a queen's diagonal tells values apart too, but equal keys then do not mean equal values.
    const shared =
      tried > 0 && sampleOf(rows).every((row) => comparable(keyAt(row, 0)) === comparable(keyAt(rows[0], 0)));
    return {
      fixed: variables.size === 0,
      variables: [...variables],
      whole: variables.size === 1 && keys.size === tried && shared,
    };
  }

  private list(node: Node): readonly Row[] | undefined {
    const { set } = this;
    switch (node.kind) {
      case "source":
        return node.set.items.map((item, row) => ({ item, entities: node.set === set ? [row] : this.named(item) }));
      case "filter":
      case "reading":
      case "firstOfEach":
      case "exists":
        return this.of(node.input);
      case "flatten": {
        const parents = this.of(node.input);
        if (!parents || !this.use(node.from, parents).fixed) return undefined;
        const rows: Row[] = [];
        for (const { item: parent, entities } of parents) {
          for (const element of (select(node.from, parent) ?? []) as readonly unknown[]) {
            const row = set.rowOf(element);
            const own = set.rowOf(parent) >= 0 ? entities : [];
            rows.push({ item: { parent, [node.name]: element }, entities: row < 0 ? entities : [...own, row] });
          }
          if (rows.length > MOST_ROWS) return undefined;
        }
        return rows;
      }
      default:
        return undefined;
    }
  }

  /** The entities that a fact names, alone or in a list. */
  private named(item: unknown): number[] {
    if (typeof item !== "object" || item === null) return [];
    const parts = Object.values(item).filter((part) => !Array.isArray(part) || this.set.rowOf(part[0]) >= 0);
    return parts
      .flat()
      .map((part) => this.set.rowOf(part))
      .filter((row) => row >= 0);
  }
}

const comparable = (key: unknown): unknown => (key instanceof Date ? key.getTime() : key);

/** The entities of the rows with equal keys. */
export function partition(rows: readonly Row[], keys: readonly Selector[]): Int32Array[] {
  const codes = new Map<unknown, number>();
  const code = (key: unknown): number | string => {
    if (Array.isArray(key)) return key.map(code).join();
    if (!codes.has(comparable(key))) codes.set(comparable(key), codes.size);
    return codes.get(comparable(key)) as number;
  };
  const groups = new Map<unknown, number[]>();
  for (const { item, entities } of rows) {
    const parts = keys.map((key) => select(key, item));
    if (parts.some((part) => part === undefined || part === null)) continue;
    const key = code(parts.length === 1 ? parts[0] : parts);
    const group = groups.get(key) ?? [];
    groups.set(key, group);
    for (const entity of entities) if (group.at(-1) !== entity) group.push(entity);
  }
  return Array.from(groups.values(), (group) => Int32Array.from(group));
}
