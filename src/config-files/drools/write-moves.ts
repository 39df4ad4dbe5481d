import type { MoveConfig } from "../../engine/index.ts";
import { keysOf } from "../../formats/value.ts";
import type { MoveAlias } from "../../planner/drools-mapping.ts";
import type { Selection } from "./read-selection.ts";
import { CACHES, DIRECTIONS, entryOf, FAIR_WEIGHTS, nameOf, ORDERS } from "./vocabulary.ts";
import { element, type Lines, leaf, optional, type Writing } from "./writing.ts";

/** The engine's bound on a sublist, where Drools Planner has none. */
const USUAL_SUBLIST = 3;
const SORTERS: Readonly<Record<string, string>> = {
  difficulty: "DifficultyComparator",
  strength: "StrengthComparator",
};

type Kind<Move = MoveConfig> = Move extends unknown ? Omit<Move, keyof Selection | "weight"> : never;
type Written = readonly [tag: string, ...children: Lines[]];

/** Nothing, if Drools Planner has no such move. */
export function writeMoves(move: MoveConfig, path: string, writing: Writing): Lines {
  const { weight, cache, order, filters, sorter, descending, probability, ...kind } = move;
  const written = writeKind(kind, path, writing);
  if (!written) return writing.omit(path, move.type);
  const [tag, ...children] = written;
  const selection = writeSelection({ cache, order, filters, sorter, descending, probability }, path, writing);
  return element(tag, selection, leaf("fixedProbabilityWeight", weight), ...children);
}

function writeKind(move: Kind, path: string, writing: Writing): Written | undefined {
  const using = (unused: object, written: Written): Written => {
    writing.omitAll(path, { ...unused, type: undefined });
    return written;
  };
  const selector = (tag: string, key: string, selection: Selection = {}, ...more: Lines[]): Lines =>
    optional(tag, ...more, writeSelection(selection, `${path}.${key}`, writing));
  const named = (variables: readonly string[] = []): string[] => variables.map((name) => variableName(name, writing));
  const included = (variables?: readonly string[]): Lines =>
    named(variables).flatMap((name) => leaf("variableNameInclude", name));
  const changed = (variables: readonly string[] = []): Lines => {
    if (variables.length <= 1) return leaf("variableName", named(variables)[0]);
    // A selector that names no variable changes all of them.
    const isAll = writing.model.variables.every(({ key, name }) => variables.includes(key) || variables.includes(name));
    return isAll ? [] : writing.omit(`${path}.variables`, "more than one");
  };

  switch (move.type) {
    case "union": {
      const { moves, weighting, ...unused } = move;
      const children = writeChildren(moves, path, writing);
      const fair = leaf("selectorProbabilityWeightFactoryClass", weighting === "fair" ? FAIR_CLASS : undefined);
      if (weighting === "adaptive") writing.omit(`${path}.weighting`, weighting);
      return children && using(unused, ["unionMoveSelector", fair, children]);
    }
    case "cartesianProduct": {
      const { moves, ...unused } = move;
      const children = writeChildren(moves, path, writing);
      return children && using(unused, ["cartesianProductMoveSelector", children]);
    }
    case "change": {
      const { variables, entities, values, ...unused } = move;
      const valueSelector = selector("valueSelector", "values", values, changed(variables));
      return using(unused, ["changeMoveSelector", selector("entitySelector", "entities", entities), valueSelector]);
    }
    case "swap": {
      const { variables, entities, secondEntities, ...unused } = move;
      const first = selector("entitySelector", "entities", entities);
      const second = selector("secondaryEntitySelector", "secondEntities", secondEntities);
      return using(unused, ["swapMoveSelector", first, second, included(variables)]);
    }
    case "pillarChange": {
      const { variables, ...unused } = move;
      return using(unused, ["pillarChangeMoveSelector", optional("valueSelector", changed(variables))]);
    }
    case "pillarSwap": {
      const { variables, ...unused } = move;
      return using(unused, ["pillarSwapMoveSelector", included(variables)]);
    }
    case "listChange":
      return using(withoutOnlyList(move, writing), ["changeMoveSelector"]);
    case "listSwap":
      return using(withoutOnlyList(move, writing), ["swapMoveSelector"]);
    case "sublistChange":
    case "sublistSwap": {
      const { minimumSize, maximumSize = Math.max(USUAL_SUBLIST, minimumSize ?? 1), reversing, ...unused } = move;
      return using(withoutOnlyList(unused, writing), [
        move.type === "sublistChange" ? "subChainChangeMoveSelector" : "subChainSwapMoveSelector",
        element("subChainSelector", leaf("minimumSubChainSize", minimumSize), leaf("maximumSubChainSize", maximumSize)),
        leaf("selectReversingMoveToo", reversing),
      ]);
    }
    default:
      return writeFactory(move, path, writing);
  }
}

const FAIR_CLASS = `org.optaplanner.core.impl.heuristic.selector.common.decorator.${FAIR_WEIGHTS}`;

function writeChildren(moves: readonly MoveConfig[], path: string, writing: Writing): Lines | undefined {
  const lines = moves.flatMap((child, at) => writeMoves(child, `${path}.moves[${at}]`, writing));
  return lines.length > 0 ? lines : undefined;
}

function writeFactory(move: Kind, path: string, writing: Writing): Written | undefined {
  const text = (one: object): string =>
    JSON.stringify(
      Object.entries(one)
        .filter(([, value]) => value !== undefined)
        .sort(),
    );
  const classIn = (aliases: Readonly<Record<string, MoveAlias>> = {}): string | undefined => {
    const alias = keysOf(aliases).find((name) => text(aliases[name].move) === text(move));
    return alias && writing.qualified(`solver.move.factory.${alias}`);
  };
  const [factory, filter] = [classIn(writing.mapping.moves), classIn(writing.mapping.filteredSwaps)];
  if (factory) return ["moveListFactory", leaf("moveListFactoryClass", factory)];
  if (filter) return ["swapMoveSelector", leaf("filterClass", filter)];
  if (move.type !== "custom") return undefined;
  return ["moveIteratorFactory", leaf("moveIteratorFactoryClass", writing.standIn(path, move.name))];
}

/** Naming the model's only variable says nothing. */
const withoutOnlyList = (move: object, { model }: Writing): object =>
  model.variables.length === 1 ? { ...move, variable: undefined } : move;

function variableName(given: string, { mapping, model }: Writing): string {
  const name = model.variables.find(({ key }) => key === given)?.name ?? given;
  return nameOf(mapping.variables, name) ?? name;
}

function writeSelection(selection: Selection, path: string, writing: Writing): Lines {
  const { cache, order, filters = [], sorter, descending, probability, ...unused } = selection;
  writing.omitAll(path, unused);
  const filterClass = (name: string): string => {
    const alias = nameOf(writing.mapping.filters ?? {}, name);
    return alias ? writing.qualified(`solver.move.factory.${alias}`) : writing.standIn(`${path}.filters`, name);
  };
  const ranking = (key: string, name?: string): string | undefined =>
    name && writing.standIn(`${path}.${key}`, entryOf(SORTERS, name) ?? name);
  return [
    leaf("cacheType", nameOf(CACHES, cache)),
    leaf("selectionOrder", nameOf(ORDERS, order)),
    ...filters.map((name) => leaf("filterClass", filterClass(name))),
    leaf("sorterComparatorClass", ranking("sorter", sorter)),
    leaf("sorterOrder", nameOf(DIRECTIONS, descending)),
    leaf("probabilityWeightFactoryClass", ranking("probability", probability)),
  ].flat();
}
