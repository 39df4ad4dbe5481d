import type { Move } from "../../builder/move.ts";
import { ConfigError } from "../../config/error.ts";
import type { MoveConfig, MoveOf } from "../../config/schema.ts";
import { nameOfMove } from "../../moves/move-tally.ts";
import { Bandit } from "./bandit.ts";
import { listedMoves, pooledDraws, unlistable } from "./listed-moves.ts";
import { basicsNamed, randomMoves } from "./random-moves.ts";
import type { RunState } from "./run-state.ts";
import { filterOf, isCached, type Order, orderOf } from "./selection.ts";
import { atRandom, inTurn, listSelector, type Selector, tending } from "./selector.ts";
import { concatenation, grid, type Space } from "./spaces.ts";

type Product = MoveOf<"cartesianProduct">;

/** Builds the tree of selectors that a configuration describes. */
export function selectorFor(config: MoveConfig, run: RunState, inherited: Order = "random"): Selector {
  const order = orderOf(config, inherited, `${config.type} moves`);
  if (order === "random" && isPlain(config)) return { draw: randomMoves(config, run.blueprint, run.director) };
  if (config.type === "union" && config.weighting === "adaptive") return adaptive(config, run, order);
  const cached = isCached(config) && config.filters !== undefined;
  if (config.type === "union" && !cached && (order === "random" || order === "original")) {
    const children = config.moves.map((child) => selectorFor(child, run, order));
    return filtered(
      order === "original" ? inTurn(children) : atRandom(run, children, weightsIn(config, run)),
      config,
      run,
    );
  }
  if (order !== "random" || cached) return listSelector(run, spaceOf(config, run), config, order);
  if (config.type === "cartesianProduct") return filtered(randomProduct(config, run), config, run);
  if (!isPooled(config)) return filtered({ draw: randomMoves(config, run.blueprint, run.director) }, config, run);
  if (isBiased(config)) {
    throw new ConfigError(
      `A ${config.type} move cannot have both selections of its own and nearby or inConflict. Leave out one.`,
    );
  }
  const draws = pooledDraws(config, run);
  return filtered(
    atRandom(
      run,
      draws.map((pooled) => ({ ...pooled, draw: labelled<void>(config, run, pooled.draw) })),
      draws.map(({ weight }) => weight),
    ),
    config,
    run,
  );
}

function adaptive(config: MoveOf<"union">, run: RunState, order: Order): Selector {
  const kinds = kindsOf(config);
  const children = kinds.map((kind) => selectorFor(kind, run, order));
  if (children.length === 0 || children.some(({ exhausted }) => exhausted)) {
    throw new ConfigError(
      'A hyperHeuristic or an adaptive union draws its moves without end, so it needs some, all in the order "random" or "probabilistic".',
    );
  }
  const bandit = new Bandit(
    run,
    children.map(({ draw }) => draw),
    kinds.map(({ weight = 1 }) => weight),
  );
  const summary = (): string =>
    kinds.map((kind, at) => `${nameOfMove(kind)} ${Math.round(100 * bandit.shares[at])}%`).join(", ");
  return {
    ...(children.some(({ restart, ready }) => restart ?? ready) && tending(children)),
    draw: bandit.draw,
    summary,
  };
}

/** Nothing but random draws by fixed weights, which need no tree while solving. */
function isPlain(config: MoveConfig): boolean {
  const { order = "random", filters, sorter, descending, probability } = config;
  if (order !== "random" || filters || sorter || descending || probability || isPooled(config)) return false;
  if (config.type === "union") return (config.weighting ?? "fixed") === "fixed" && config.moves.every(isPlain);
  return config.type !== "cartesianProduct";
}

const isPooled = (config: MoveConfig): config is MoveOf<"change" | "swap"> =>
  ["entities", "secondEntities", "values"].some((key) => (config as Record<string, unknown>)[key]);

const isBiased = (config: MoveConfig): boolean =>
  ["nearby", "inConflict"].some((key) => (config as Record<string, unknown>)[key]);

const labelled = <Index>(config: MoveConfig, run: RunState, make: (index: Index) => boolean): typeof make =>
  run.director.tally?.label(config, make) ?? make;

function filtered(selector: Selector, { filters }: MoveConfig, { blueprint, director }: RunState): Selector {
  const passes = filterOf<Move>(blueprint, filters, "moves");
  return passes ? { ...selector, draw: () => selector.draw() && passes(director) } : selector;
}

function weightsIn({ moves, weighting = "fixed" }: MoveOf<"union">, run: RunState): number[] {
  if (weighting === "fixed") return moves.map(({ weight = 1 }) => weight);
  if (moves.some(({ weight }) => weight !== undefined)) {
    throw new ConfigError(
      `A union with ${weighting} weighting takes no weights from its moves. Remove them, or use "fixed".`,
    );
  }
  return moves.map((child) => (weighting === "equal" ? 1 : sizeOf(child, run)));
}

function sizeOf(config: MoveConfig, run: RunState): number {
  if (config.type === "union") return config.moves.reduce((sum, child) => sum + sizeOf(child, run), 0);
  if (config.type === "cartesianProduct")
    return config.moves.reduce((product, child) => product * sizeOf(child, run), 1);
  return listedMoves(isPooled(config) ? { type: config.type, variables: config.variables } : config, run).size();
}

/** A selector's moves before its own filters and order. Its children give theirs in their original order. */
function spaceOf(config: MoveConfig, run: RunState): Space {
  if (isBiased(config)) throw unlistable(`With nearby or inConflict, the move ${config.type} is drawn at random`);
  if (config.type !== "union" && config.type !== "cartesianProduct") {
    const space = listedMoves(config, run);
    return run.director.tally ? { ...space, make: labelled(config, run, (index: number) => space.make(index)) } : space;
  }
  const spaces = config.moves.map((child): Space => {
    const order = orderOf(child, "original", `${child.type} moves`);
    if (order !== "original") {
      throw new ConfigError(
        `The ${config.type} lists its moves itself, so its ${child.type} cannot be ${order}. Set the order in one place.`,
      );
    }
    const space = spaceOf(child, run);
    const passes = filterOf<Move>(run.blueprint, child.filters, "moves");
    return passes ? { ...space, make: (index) => space.make(index) && passes(run.director) } : space;
  });
  if (config.type === "union") return concatenation(spaces);
  const join = joiner(config, run);
  return grid(
    () => spaces.map((space) => space.size()),
    labelled(config, run, (indexes: Float64Array) => join((part) => spaces[part].make(indexes[part]))),
    concatenation(spaces).restart,
  );
}

function randomProduct(config: Product, run: RunState): Selector {
  const children = config.moves.map((child) => selectorFor(child, run));
  if (children.some(({ exhausted }) => exhausted)) {
    throw new ConfigError(
      "A random cartesianProduct needs endless parts. Give the order to the product instead of its moves.",
    );
  }
  const join = joiner(config, run);
  return { ...tending(children), draw: labelled<void>(config, run, () => join((part) => children[part].draw())) };
}

/** Makes one move of the parts' moves. Parts that may touch the same variable each build on the one before. */
function joiner({ moves }: Product, { blueprint, director }: RunState): (make: (part: number) => boolean) => boolean {
  const touched = moves.map((child) =>
    child.type === "change" && !child.inConflict && !child.filters
      ? basicsNamed(blueprint.plan.basics, child.variables, child.type)
      : undefined,
  );
  const apart = !touched.includes(undefined) && new Set(touched.flat()).size === touched.flat().length;
  const combine = (make: (part: number) => boolean): boolean => {
    for (let part = 0; part < moves.length; part++) {
      if (part > 0 && !apart && director.apply() === Number.POSITIVE_INFINITY) return false;
      if (!make(part) || director.abandoned) return director.abandoned;
    }
    return true;
  };
  return (make) => {
    const { combining } = director;
    director.combining = true;
    const made = combine(make);
    director.combining = combining;
    return made;
  };
}

/** The moves of a union, for a search that chooses among them itself. They take over the union's selection. */
export function kindsOf(config: MoveConfig): MoveConfig[] {
  if (config.type !== "union") return [config];
  const { type: _type, moves, weight: _weight, weighting: _weighting, filters, ...selection } = config;
  return moves
    .filter(({ weight }) => weight !== 0)
    .map((child) => ({
      ...(child.order ? {} : selection),
      ...child,
      ...(filters && { filters: [...filters, ...(child.filters ?? [])] }),
    }));
}
