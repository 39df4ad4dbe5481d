import type { Draw, Move } from "../../builder/move.ts";
import { ConfigError } from "../../config/error.ts";
import type { MoveConfig, MoveOf, Selection } from "../../config/schema.ts";
import type { BasicVariable } from "../../model/basic-variable.ts";
import type { ListVariable } from "../../model/handles.ts";
import type { Lists } from "../../model/list-variable.ts";
import { bySet, countable, exchange, movableIn, sendPillar } from "../../moves/basic-moves.ts";
import { KempeChain, tradeChain } from "../../moves/kempe-chain.ts";
import { insert, joinAt, type StretchLimits, stretchLimits, trade } from "../../moves/list-moves.ts";
import { Pool, valuePool } from "./pool.ts";
import { basicsNamed, customMove, listsNamed, SINGLE, sized } from "./random-moves.ts";
import type { RunState } from "./run-state.ts";
import { concatenation, grid, type Space, triangle } from "./spaces.ts";

export type Leaf = Exclude<MoveConfig, { moves: unknown }>;

/** A change or swap that draws from selections of its own. */
export interface PooledDraw {
  readonly draw: Draw;
  readonly weight: number;
  restart(): void;
}

/** All the moves of one kind, in their original order. Throws for a kind that can only be drawn at random. */
export function listedMoves(config: Leaf, run: RunState): Space {
  const { director: move, blueprint } = run;
  const { basics, lists } = blueprint.plan;
  const each = (names: string[] | undefined, build: (variable: BasicVariable) => Space): Space =>
    concatenation(basicsNamed(basics, names, config.type).map(build));
  const ofLists = (name: string | undefined, build: (variable: Lists) => Space): Space =>
    concatenation(listsNamed(lists, name, config.type).map(build));
  switch (config.type) {
    case "change":
      return each(config.variables, (variable) => changes(run, variable, config, true));
    case "swap":
      return concatenation(
        bySet(basicsNamed(basics, config.variables, "swap")).map((variables) => swaps(run, variables, config, true)),
      );
    case "pillarChange":
    case "pillarSwap":
      return each(config.variables, (variable) =>
        pillars(move, countable(variable, config.type), config.type === "pillarSwap"),
      );
    case "kempeChain":
      return concatenation(
        basicsNamed(basics, config.variables, config.type, ({ options }) => options.clashes).map((variable) => {
          const chain = new KempeChain(move, variable);
          const { movable, size } = variable;
          return grid(
            () => [movable.length, size],
            (at) => tradeChain(move, variable, chain, movable[at[0]], at[1], config),
          );
        }),
      );
    case "listChange":
    case "sublistChange":
      return ofLists(config.variable, (variable) =>
        relocations(move, variable, config.type === "listChange" ? SINGLE : sized(config)),
      );
    case "listSwap":
    case "sublistSwap":
      return ofLists(config.variable, (variable) =>
        trades(move, variable, config.type === "listSwap" ? SINGLE : sized(config)),
      );
    case "twoOpt":
    case "tailSwap":
      return ofLists(config.variable, (variable) => reconnections(move, variable, config.type === "twoOpt"));
    case "custom": {
      const made = customMove(blueprint, config.name)(move);
      if (typeof made !== "function") return made;
      throw unlistable(`The move "${config.name}" is an iterator`);
    }
    default:
      throw unlistable(`The move ${config.type} builds each of its moves at random`);
  }
}

export const unlistable = (reason: string): ConfigError =>
  new ConfigError(
    `${reason}, so its moves cannot be listed or counted. Give it, and any union around it, the order "random" and fixed weights.`,
  );

export function pooledDraws(config: MoveOf<"change" | "swap">, run: RunState): PooledDraw[] {
  const variables = basicsNamed(run.blueprint.plan.basics, config.variables, config.type);
  return config.type === "change"
    ? variables.map((variable) => changes(run, variable, config, false))
    : bySet(variables).map((together) => swaps(run, together, config, false));
}

function changes(
  run: RunState,
  variable: BasicVariable,
  config: MoveOf<"change">,
  listed: boolean,
): Space & PooledDraw {
  const { director: move } = run;
  const entities = new Pool(run, variable.entities, variable.movable, config.entities ?? {}, listed);
  const values = config.values && valuePool(run, variable, config.values, listed);
  const count = (): number => values?.count ?? variable.size;
  const empties = variable.optional ? 1 : 0;
  const set = (entity: number, value: number, emptying: boolean): boolean => {
    if (entity < 0 || (value < 0 && !emptying)) return false;
    move.set(variable, entity, emptying ? -1 : value);
    return true;
  };
  const restart = (): void => {
    entities.restart();
    values?.restart();
  };
  const space = grid(
    () => [entities.count, count() + empties],
    (at) => set(entities.at(at[0]), values && at[1] < count() ? values.at(at[1]) : at[1], at[1] === count()),
    restart,
  );
  const draw = (): boolean => {
    const entity = entities.draw();
    if (entity < 0) return false;
    return set(
      entity,
      values ? values.draw() : variable.draw(entity, move.random),
      move.random.below(count() + 1) < empties,
    );
  };
  return { ...space, restart: space.restart ?? restart, draw, weight: variable.movable.length };
}

function swaps(
  run: RunState,
  variables: readonly BasicVariable[],
  config: MoveOf<"swap">,
  listed: boolean,
): Space & PooledDraw {
  const movable = movableIn(variables);
  const pool = (selection: Selection = {}): Pool => new Pool(run, variables[0].entities, movable, selection, listed);
  const first = pool(config.entities);
  const second = config.secondEntities ? pool(config.secondEntities) : first;
  const swap = (a: number, b: number): boolean =>
    a >= 0 && b >= 0 && a !== b && exchange(run.director, variables, a, b);
  const restart = (): void => {
    first.restart();
    if (second !== first) second.restart();
  };
  const space =
    second === first
      ? triangle(
          () => first.count,
          (a, b) => swap(first.at(a), first.at(b)),
          restart,
        )
      : grid(
          () => [first.count, second.count],
          (at) => swap(first.at(at[0]), second.at(at[1])),
          restart,
        );
  return {
    ...space,
    restart: space.restart ?? restart,
    draw: () => swap(first.draw(), second.draw()),
    weight: movable.length,
  };
}

function pillars(move: Move, variable: BasicVariable, swapping: boolean): Space {
  const holders = move.holders(variable);
  const send = (from: number, to: number): boolean => from !== to && sendPillar(move, variable, holders, from, to);
  return swapping
    ? triangle(
        () => variable.size,
        (a, b) => Number(send(a, b)) + Number(send(b, a)) > 0,
      )
    : grid(
        () => [variable.size, variable.size],
        (at) => send(at[0], at[1]),
      );
}

function stretchesOf(config: StretchLimits): { minimumSize: number; sizes: number; turns: number } {
  const { minimumSize, maximumSize, reversing } = stretchLimits(config);
  return { minimumSize, sizes: maximumSize - minimumSize + 1, turns: reversing ? 2 : 1 };
}

/** Gaps are numbered by what comes before them: first the head of each list, then each element. */
function gapsOf({ owners, elements, owner, position }: Lists) {
  return {
    count: owners.size + elements.size,
    ownerOf: (gap: number): number => (gap < owners.size ? gap : owner[gap - owners.size]),
    positionOf: (gap: number): number => (gap < owners.size ? 0 : position[gap - owners.size] + 1),
  };
}

function relocations(move: Move, lists: Lists, config: StretchLimits): Space {
  const { minimumSize, sizes, turns } = stretchesOf(config);
  const { elements, owner, position, lengths, optional } = lists;
  const variable = lists as unknown as ListVariable;
  const gaps = gapsOf(lists);
  // One gap past the last stands for leaving the lists.
  return grid(
    () => [elements.size, sizes, turns, gaps.count + (optional ? 1 : 0)],
    ([element, longer, turned, gap]) => {
      const [a, from] = [owner[element], position[element]];
      const to = from + minimumSize + longer;
      if ((turned === 1 && (to - from === 1 || gap === gaps.count)) || (a < 0 ? to - from > 1 : to > lengths[a]))
        return false;
      if (gap === gaps.count)
        return a >= 0 && Boolean(move.rewrite(variable, a).take(a, 0, from).take(a, to, lengths[a]));
      const [b, at] = [gaps.ownerOf(gap), gaps.positionOf(gap)];
      if (b < 0) return false;
      if (a < 0) return insert(move, variable, element, b, at);
      return trade(move, variable, a, from, to, b, at, at, turned === 1, false);
    },
  );
}

function trades(move: Move, lists: Lists, config: StretchLimits): Space {
  const { minimumSize, sizes, turns } = stretchesOf(config);
  const { elements, owner, position, lengths } = lists;
  const variable = lists as unknown as ListVariable;
  const stretch = (index: number) => {
    const element = Math.floor(index / (sizes * turns));
    const size = minimumSize + (Math.floor(index / turns) % sizes);
    const [of, from, turned] = [owner[element], position[element], index % turns === 1];
    return of < 0 || from + size > lengths[of] || (turned && size === 1)
      ? undefined
      : { of, from, to: from + size, turned };
  };
  return triangle(
    () => elements.size * sizes * turns,
    (first, second) => {
      const [a, b] = [stretch(first), stretch(second)];
      return Boolean(a && b && trade(move, variable, a.of, a.from, a.to, b.of, b.from, b.to, a.turned, b.turned));
    },
  );
}

function reconnections(move: Move, lists: Lists, reversing: boolean): Space {
  const { lengths } = lists;
  const variable = lists as unknown as ListVariable;
  const { count, ownerOf, positionOf } = gapsOf(lists);
  return triangle(
    () => count,
    (first, second) => {
      const [a, cut, b, at] = [ownerOf(first), positionOf(first), ownerOf(second), positionOf(second)];
      if (a < 0 || b < 0) return false;
      if (reversing) return joinAt(move, variable, a, cut, b, at);
      return a !== b && trade(move, variable, a, cut, lengths[a], b, at, lengths[b], false, false);
    },
  );
}
