import type { ModelDescription, MoveConfig } from "../../engine/index.ts";
import { LIMITS } from "../../formats/limits.ts";
import { keysOf } from "../../formats/value.ts";
import type { Xml } from "../../formats/xml.ts";
import type { MoveAlias } from "../../planner/drools-mapping.ts";
import { Block, className, isTrue, tagOf, unknown } from "./block.ts";
import { readNearby } from "./read-nearby.ts";
import {
  checkEntityClass,
  FILTER_TAGS,
  NO_JAVA,
  readSelection,
  readVariable,
  SELECTION_TAGS,
  type Selection,
} from "./read-selection.ts";
import type { Reading } from "./reading.ts";
import { entryOf, FAIR_WEIGHTS } from "./vocabulary.ts";

export const MOVE_TAGS = [
  "unionMoveSelector",
  "cartesianProductMoveSelector",
  "changeMoveSelector",
  "swapMoveSelector",
  "pillarChangeMoveSelector",
  "pillarSwapMoveSelector",
  "subChainChangeMoveSelector",
  "subChainSwapMoveSelector",
  "moveListFactory",
  "moveIteratorFactory",
  "listChangeMoveSelector",
  "listSwapMoveSelector",
  "tailChainSwapMoveSelector",
  "kOptListMoveSelector",
  "ruinRecreateMoveSelector",
  "listRuinRecreateMoveSelector",
] as const;

interface Kind {
  /** Besides those that every selector takes. */
  readonly tags: readonly string[];
  read(block: Block, reading: Reading, xml: Xml): MoveConfig;
}

/** Drools Planner sets no bound, but a move needs one to draw its size from. */
const LONGEST_SUBCHAIN = 50;

/** Drools Planner's chains are lists here. */
const isChained = ({ variables }: ModelDescription): boolean => variables.every(({ kind }) => kind === "list");

/** What Drools Planner uses when a search names no selector. */
export const defaultMoves = (model: ModelDescription): MoveConfig => ({
  type: "union",
  moves: isChained(model) ? [{ type: "listChange" }, { type: "listSwap" }] : [{ type: "change" }, { type: "swap" }],
});

export function readMoves(xml: Xml, reading: Reading): MoveConfig {
  const kind = KINDS[tagOf(xml) as keyof typeof KINDS];
  const block = new Block<string>([xml], [...kind.tags, ...SELECTION_TAGS, "fixedProbabilityWeight"]);
  const weight = block.value("fixedProbabilityWeight")?.number(0);
  const filter = xml.tag === "swapMoveSelector" ? swapFilter(block, reading) : undefined;
  const bare = kind.read(block, reading, xml);
  const nearby = MOVE_TAGS.every((tag) => !kind.tags.includes(tag)) ? readNearby(xml, reading) : undefined;
  const move = reading.part(xml, {
    ...(nearby ? amongNearest(bare, nearby) : bare),
    ...readSelection(block, "moves", reading, filter),
    weight,
  });
  // Unlike the other selectors, a list of moves is cached by default. Only an order can tell.
  if (xml.tag === "moveListFactory" && move.order && move.order !== "random") move.cache ??= "step";
  if (move.order === "shuffled" && isOnlyDrawn(move, reading)) {
    reading.notice(xml, "These moves cannot be listed, so they are drawn at random instead of shuffled.");
    move.order = "random";
  }
  return move;
}

/** The check of the whole configuration refuses this on a move that cannot take it. */
const amongNearest = (move: MoveConfig, nearby: number): MoveConfig =>
  "moves" in move
    ? { ...move, moves: move.moves.map((one) => amongNearest(one, nearby)) }
    : ({ ...move, nearby } as MoveConfig);

/** The filter, if any, that turns a swap into one of the example's own moves. */
const swapFilter = (block: Block, { mapping }: Reading): Xml | undefined =>
  block.values(...FILTER_TAGS).find((filter) => entryOf(mapping.filteredSwaps, className(filter)));

/** Whether it is, or holds, a stand-in for a factory that the engine can draw from but not list. */
function isOnlyDrawn(move: MoveConfig, reading: Reading): boolean {
  if ("moves" in move) return move.moves.some((child) => isOnlyDrawn(child, reading));
  return reading.drawn.has(reading.originOf(move));
}

const SUB_PILLAR_TAGS = ["subPillarType", "subPillarSequenceComparatorClass"];
const SIZE_TAGS = ["minimumSubChainSize", "maximumSubChainSize"];
const RUIN_TAGS = ["minimumRuinedCount", "minimumRuinedPercentage", "maximumRuinedPercentage"];
/** With these, later versions let one selector repeat what another picked. */
const SELECTOR_ATTRIBUTES = ["id", "mimicSelectorRef"];

const KINDS: Readonly<Record<(typeof MOVE_TAGS)[number], Kind>> = {
  unionMoveSelector: {
    tags: [...MOVE_TAGS, "selectorProbabilityWeightFactoryClass"],
    read(block, reading, xml) {
      const weights = block.value("selectorProbabilityWeightFactoryClass");
      if (weights && className(weights) !== FAIR_WEIGHTS) throw unknown(weights, className(weights), [FAIR_WEIGHTS]);
      return { type: "union", weighting: weights && "fair", moves: readChildren(block, reading, xml) };
    },
  },
  cartesianProductMoveSelector: {
    tags: [...MOVE_TAGS, "ignoreEmptyChildIterators"],
    read(block, reading, xml) {
      reading.ignore(block.elements("ignoreEmptyChildIterators"));
      return { type: "cartesianProduct", moves: readChildren(block, reading, xml) };
    },
  },
  changeMoveSelector: {
    tags: ["entitySelector", "valueSelector"],
    read(block, reading) {
      const entities = readEntities(block, "entitySelector", reading);
      const { variables, values } = readValues(block, reading);
      if (isChained(reading.model)) return plain({ type: "listChange" }, [entities, values], reading);
      return { type: "change", variables, entities, values };
    },
  },
  swapMoveSelector: {
    tags: ["entitySelector", "secondaryEntitySelector", "variableNameInclude", "variableNameIncludes"],
    read(block, reading, xml) {
      const entities = readEntities(block, "entitySelector", reading);
      const secondEntities = readEntities(block, "secondaryEntitySelector", reading);
      const variables = readIncluded(block, reading);
      const filter = swapFilter(block, reading);
      const alias = filter && entryOf(reading.mapping.filteredSwaps, className(filter));
      if (filter && alias) return plain(standIn(alias, filter, reading, xml), [entities, secondEntities], reading);
      if (isChained(reading.model)) return plain({ type: "listSwap" }, [entities, secondEntities], reading);
      return { type: "swap", variables, entities, secondEntities };
    },
  },
  pillarChangeMoveSelector: {
    tags: ["pillarSelector", "valueSelector", ...SUB_PILLAR_TAGS],
    read(block, reading) {
      const { variables, values } = readValues(block, reading);
      return plain({ type: "pillarChange", variables }, [...readPillars(block, reading), values], reading);
    },
  },
  pillarSwapMoveSelector: {
    tags: [
      "pillarSelector",
      "secondaryPillarSelector",
      "variableNameInclude",
      "variableNameIncludes",
      ...SUB_PILLAR_TAGS,
    ],
    read: (block, reading) =>
      plain({ type: "pillarSwap", variables: readIncluded(block, reading) }, readPillars(block, reading), reading),
  },
  subChainChangeMoveSelector: {
    tags: [
      "subChainSelector",
      "valueSelector",
      "destinationSelector",
      "selectReversingMoveToo",
      "entityClass",
      ...SIZE_TAGS,
    ],
    read: (block, reading, xml) =>
      plain(
        { type: "sublistChange", ...readSubChains(block, reading, xml) },
        [readValues(block, reading).values, ...readDestination(block, reading)],
        reading,
      ),
  },
  subChainSwapMoveSelector: {
    tags: ["subChainSelector", "secondarySubChainSelector", "selectReversingMoveToo", "entityClass", ...SIZE_TAGS],
    read: (block, reading, xml) => ({ type: "sublistSwap", ...readSubChains(block, reading, xml) }),
  },
  moveListFactory: {
    tags: ["moveListFactoryClass"],
    read: (block, reading, xml) => readFactory(block.required("moveListFactoryClass"), reading, xml),
  },
  moveIteratorFactory: {
    tags: ["moveIteratorFactoryClass"],
    read: (block, reading, xml) => readFactory(block.required("moveIteratorFactoryClass"), reading, xml),
  },
  listChangeMoveSelector: {
    tags: ["valueSelector", "destinationSelector"],
    read: (block, reading) =>
      plain({ type: "listChange" }, [readValues(block, reading).values, ...readDestination(block, reading)], reading),
  },
  listSwapMoveSelector: {
    tags: ["valueSelector", "secondaryValueSelector"],
    read: (block, reading) => plain({ type: "listSwap" }, readEnds(block, "secondaryValueSelector", reading), reading),
  },
  tailChainSwapMoveSelector: {
    tags: ["entitySelector", "valueSelector"],
    read: (block, reading) =>
      plain(
        twoCuts(reading),
        [readEntities(block, "entitySelector", reading), readValues(block, reading).values],
        reading,
      ),
  },
  kOptListMoveSelector: {
    tags: ["minimumK", "maximumK", "originSelector", "valueSelector"],
    read(block, reading) {
      reading.ignore(block.elements("minimumK"));
      const depth = block.value("maximumK")?.count(2) ?? 2;
      return plain(
        depth > 2 ? { type: "kOpt", depth } : twoCuts(reading),
        readEnds(block, "originSelector", reading),
        reading,
      );
    },
  },
  ruinRecreateMoveSelector: {
    tags: [...RUIN_TAGS, "maximumRuinedCount", "entitySelector", "variableName"],
    read: readRuin,
  },
  listRuinRecreateMoveSelector: { tags: [...RUIN_TAGS, "maximumRuinedCount"], read: readRuin },
};

/** Cutting two legs reverses a stretch if they are on one route, and trades tails if they are on two. */
const twoCuts = ({ hasOneList }: Reading): MoveConfig =>
  hasOneList ? { type: "twoOpt" } : { type: "union", moves: [{ type: "twoOpt" }, { type: "tailSwap" }] };

function readRuin(block: Block, reading: Reading): MoveConfig {
  reading.ignore(block.elements(...RUIN_TAGS));
  const maximumSize = block.value("maximumRuinedCount")?.count(1);
  const name = block.value("variableName");
  const variables = name && [readVariable(name, reading)];
  const move: MoveConfig = isChained(reading.model)
    ? { type: "listRuinAndRecreate", maximumSize }
    : { type: "ruinAndRecreate", variables, maximumSize };
  return plain(move, [readEntities(block, "entitySelector", reading)], reading);
}

/** A selector of entities, values or sublists. Its `<nearbySelection>` is read with the move. */
function selectorBlock(
  layers: readonly Xml[],
  tags: readonly string[],
  reading: Reading,
  attributes: readonly string[] = [],
): Block {
  const mimic = layers.find((xml) => xml.optionalAttribute("mimicSelectorRef"));
  if (mimic) reading.notice(mimic, "mimicSelectorRef has no effect here: each selector picks for itself.");
  return new Block<string>(layers, [...tags, "nearbySelection"], [...SELECTOR_ATTRIBUTES, ...attributes]);
}

function readDestination(parent: Block, reading: Reading): (Selection | undefined)[] {
  const block = selectorBlock(parent.inner("destinationSelector"), ["entitySelector", "valueSelector"], reading);
  return [readEntities(block, "entitySelector", reading), readValues(block, reading).values];
}

const readEnds = (block: Block, otherTag: string, reading: Reading): (Selection | undefined)[] =>
  ["valueSelector", otherTag].map((tag) => readValues(block, reading, tag).values);

function readChildren(block: Block, reading: Reading, xml: Xml): MoveConfig[] {
  const children = block.elements(...MOVE_TAGS);
  if (children.length === 0) throw xml.error(`<${xml.tag}> needs a move selector inside it.`);
  return children.map((child) => readMoves(child, reading));
}

function readFactory(xml: Xml, reading: Reading, selector: Xml): MoveConfig {
  const { mapping, model } = reading;
  const name = className(xml);
  const alias = entryOf(mapping.moves, name);
  if (alias) return standIn(alias, xml, reading, selector);
  if (model.moves.includes(name)) return { type: "custom", name };
  throw unknown(xml, name, [...keysOf(mapping.moves ?? {}), ...model.moves], NO_JAVA);
}

function standIn({ move, instead, onlyDrawn }: MoveAlias, xml: Xml, reading: Reading, selector: Xml): MoveConfig {
  if (instead) reading.notice(xml, `${className(xml)} is not run. In its place, ${instead}.`);
  if (onlyDrawn) reading.drawn.add(selector);
  return move;
}

/** For a move that takes its entities and values as they come. */
function plain(move: MoveConfig, selections: readonly (Selection | undefined)[], reading: Reading): MoveConfig {
  const xml = reading.originOf(selections.find(Boolean));
  if (!xml) return move;
  throw xml.error(`A ${move.type} move cannot cache, order or filter by <${xml.tag}>. Set that on the move selector.`);
}

const unlessEmpty = (selection: Selection): Selection | undefined =>
  Object.keys(selection).length > 0 ? selection : undefined;

function readEntities(parent: Block, tag: string, reading: Reading): Selection | undefined {
  const [xml] = parent.inner(tag);
  if (!xml) return undefined;
  const block = selectorBlock([xml], ["planningEntityClass", ...SELECTION_TAGS], reading);
  const entityClass = block.value("planningEntityClass");
  if (entityClass) checkEntityClass(entityClass, reading);
  return unlessEmpty(reading.part(xml, readSelection(block, "entities", reading)));
}

function readValues(
  parent: Block,
  reading: Reading,
  tag = "valueSelector",
): { variables?: string[]; values?: Selection } {
  const [xml] = parent.inner(tag);
  if (!xml) return {};
  const block = selectorBlock(
    [xml],
    ["variableName", "planningVariableName", "downcastEntityClass", ...SELECTION_TAGS],
    reading,
    ["variableName"],
  );
  for (const entityClass of block.values("downcastEntityClass")) checkEntityClass(entityClass, reading);
  const attribute = xml.optionalAttribute("variableName")?.text();
  const name = block.value("variableName", "planningVariableName");
  return {
    variables: name || attribute ? [readVariable(name ?? xml, reading, name?.text() ?? attribute)] : undefined,
    values: unlessEmpty(reading.part(xml, readSelection(block, "values", reading))),
  };
}

const readIncluded = (block: Block, reading: Reading): string[] =>
  [block, new Block<string>(block.inner("variableNameIncludes"), ["variableNameInclude"])]
    .flatMap((one) => one.values("variableNameInclude"))
    .map((name) => readVariable(name, reading));

function readPillars(block: Block, reading: Reading): (Selection | undefined)[] {
  const sizes = ["minimumSubPillarSize", "maximumSubPillarSize"];
  const type = block.value("subPillarType");
  if (type && type.choice(["NONE", "SEQUENCE", "ALL"]) !== "NONE")
    reading.notice(type, "Pillars move whole here, and never in parts.");
  reading.ignore(block.elements("subPillarSequenceComparatorClass"));
  return ["pillarSelector", "secondaryPillarSelector"]
    .flatMap((tag) => block.inner(tag))
    .map((xml) => {
      const pillars = new Block<string>([xml], ["entitySelector", ...sizes]);
      reading.ignore(pillars.elements(...sizes));
      return readEntities(pillars, "entitySelector", reading);
    });
}

interface SubChains {
  readonly minimumSize?: number;
  readonly maximumSize: number;
  readonly reversing?: boolean;
}

function readSubChains(parent: Block, reading: Reading, xml: Xml): SubChains {
  if (!isChained(reading.model)) throw xml.error(`<${xml.tag}> needs chains, and ${reading.id} has none.`);
  for (const entityClass of parent.values("entityClass")) checkEntityClass(entityClass, reading);
  const sizes = (tag: string): (number | undefined)[] => {
    const block = selectorBlock(parent.inner(tag), [...SIZE_TAGS, "valueSelector"], reading);
    plain({ type: "sublistChange" }, [readValues(block, reading).values], reading);
    const [fewest, most] = SIZE_TAGS.map((size) => block.value(size) ?? parent.value(size));
    const least = fewest?.count(1);
    return [least, most?.integer(least ?? 1, 2 ** 31 - 1)];
  };
  const [minimumSize, most] = sizes("subChainSelector");
  const [second] = parent.inner("secondarySubChainSelector");
  const secondSizes = sizes("secondarySubChainSelector");
  if (second && secondSizes.some(Boolean) && String(secondSizes) !== String([minimumSize, most])) {
    throw second.error("Both subchains of a swap have the same bounds here. Set them in <subChainSelector> alone.");
  }
  const bounded = most !== undefined && most <= LIMITS.items;
  const maximumSize = bounded ? most : Math.max(LONGEST_SUBCHAIN, minimumSize ?? 1);
  if (!bounded) reading.notice(xml, `Subchains are at most ${maximumSize} long. <maximumSubChainSize> changes that.`);
  const reversing = parent.value("selectReversingMoveToo");
  return { minimumSize, maximumSize, reversing: reversing && isTrue(reversing) };
}
