import type { Blueprint } from "../../builder/blueprint.ts";
import type { CustomMove, Draw } from "../../builder/move.ts";
import { ConfigError } from "../../config/error.ts";
import type { MoveConfig } from "../../config/schema.ts";
import type { BasicVariable } from "../../model/basic-variable.ts";
import { listed } from "../../model/describe-value.ts";
import type { Lists } from "../../model/list-variable.ts";
import { bySet, change, pillarMove, swap } from "../../moves/basic-moves.ts";
import { blockSwap } from "../../moves/block-swap.ts";
import { criticalPath } from "../../moves/critical-path.ts";
import type { Director } from "../../moves/director.ts";
import { ejection } from "../../moves/ejection.ts";
import { hardestFirst, infer } from "../../moves/inferred/inference.ts";
import { kOpt } from "../../moves/k-opt.ts";
import { kempeChain } from "../../moves/kempe-chain.ts";
import { sublistChange, sublistSwap, tailSwap, twoOpt } from "../../moves/list-moves.ts";
import { listRuinAndRecreate } from "../../moves/list-ruin-and-recreate.ts";
import { RestrictionCheck } from "../../moves/restriction-check.ts";
import { routeRuinAndRecreate } from "../../moves/routes/route-move.ts";
import { ruinAndRecreate } from "../../moves/ruin-and-recreate.ts";
import { drawIndex } from "../../random.ts";
import { routingOf } from "../../scoring/route-detection/findings.ts";

type Share = readonly [draw: Draw, weight: number];

/** Draws the moves that a configuration asks for, at random and by fixed weights. */
export function randomMoves(config: MoveConfig, blueprint: Blueprint, move: Director): Draw {
  const shares = sharesOf(config, blueprint, move).filter(([, weight]) => weight > 0);
  if (shares.length <= 1) return shares[0]?.[0] ?? (() => false);
  shares.sort(([, a], [, b]) => b - a);
  const draws = shares.map(([draw]) => draw);
  const total = shares.reduce((sum, [, weight]) => sum + weight, 0);
  let reached = 0;
  const bounds = Int32Array.from(shares, ([, weight]) => {
    reached += weight;
    return Math.ceil((reached / total) * 2 ** 30);
  });
  const { random } = move;
  return () => {
    const bits = random.bits();
    let kind = 0;
    while (bits >= bounds[kind]) kind++;
    return draws[kind]();
  };
}

/** A selector's leaves, with weights that add up to 1, or to 0 if it has nothing to move. */
function sharesOf(config: MoveConfig, blueprint: Blueprint, move: Director): Share[] {
  const shares = unlabelledShares(config, blueprint, move);
  const { tally } = move;
  if (!tally || config.type === "union") return shares;
  return shares.map(([draw, weight]) => [tally.label<void>(config, draw), weight]);
}

function unlabelledShares(config: MoveConfig, blueprint: Blueprint, move: Director): Share[] {
  const { plan } = blueprint;
  const each = (
    names: readonly string[] | undefined,
    build: (variable: BasicVariable) => Draw,
    fits?: (variable: BasicVariable) => unknown,
  ): Share[] =>
    normalised(
      basicsNamed(plan.basics, names, config.type, fits).map((variable) => [build(variable), variable.movable.length]),
    );
  const together = (names: readonly string[] | undefined, build: (variables: BasicVariable[]) => Draw): Share[] => {
    const groups = bySet(basicsNamed(plan.basics, names, config.type));
    return normalised(
      groups.map((variables) => [build(variables), Math.max(...variables.map(({ movable }) => movable.length))]),
    );
  };
  const lists = (name: string | undefined, build: (lists: Lists) => Draw): Share[] =>
    normalised(
      listsNamed(plan.lists, name, config.type).map((variable) => [
        advised(move, variable, build(variable)),
        variable.elements.size,
      ]),
    );

  switch (config.type) {
    case "union":
      return normalised(
        config.moves.flatMap((child) =>
          sharesOf(child, blueprint, move).map(([draw, weight]): Share => [draw, weight * (child.weight ?? 1)]),
        ),
      );
    case "change":
      return each(config.variables, (variable) => change(move, variable, config));
    case "swap":
      return together(config.variables, (variables) => swap(move, variables, config));
    case "pillarChange":
    case "pillarSwap":
      return each(config.variables, (variable) => pillarMove(move, variable, config.type));
    case "blockSwap":
      return each(
        config.variables,
        (variable) => blockSwap(move, variable, config),
        ({ options }) => options.span,
      );
    case "kempeChain":
      return each(
        config.variables,
        (variable) => kempeChain(move, variable, config),
        ({ options }) => options.clashes,
      );
    case "ruinAndRecreate":
      return together(config.variables, (variables) =>
        ruinAndRecreate(move, variables, hardestFirst(plan, move.ledger.scoring, variables[0].entities), config),
      );
    case "ejection":
      return each(config.variables, (variable) => ejection(move, variable, config));
    case "listChange":
      return lists(config.variable, (variable) => sublistChange(move, variable, { ...config, ...SINGLE }));
    case "listSwap":
      return lists(config.variable, (variable) => sublistSwap(move, variable, { ...config, ...SINGLE }));
    case "sublistChange":
      return lists(config.variable, (variable) => sublistChange(move, variable, sized(config)));
    case "sublistSwap":
      return lists(config.variable, (variable) => sublistSwap(move, variable, sized(config)));
    case "twoOpt":
      return lists(config.variable, (variable) => twoOpt(move, variable, config));
    case "tailSwap":
      return lists(config.variable, (variable) => tailSwap(move, variable, config));
    case "kOpt":
      return lists(config.variable, (variable) => kOpt(move, variable, config));
    case "criticalPath":
      return lists(config.variable, (variable) => criticalPath(move, variable));
    case "listRuinAndRecreate":
      return lists(config.variable, (variable) => {
        const general = listRuinAndRecreate(move, variable, config);
        const routing = move.pricesInsertions ? undefined : routingOf(blueprint, move.ledger.scoring);
        const applies = routing?.table.lists === variable && variable.elements.size > 1 && variable.owners.size > 0;
        return applies ? routeRuinAndRecreate(move, routing, config.maximumSize, general) : general;
      });
    case "custom": {
      const made = customMove(blueprint, config.name)(move);
      return [
        [
          typeof made === "function" ? made : () => made.size() > 0 && made.make(drawIndex(move.random, made.size())),
          1,
        ],
      ];
    }
    case "inferred":
      return [[inferredMove(move, config.name), 1]];
    case "cartesianProduct":
      throw new TypeError("A product is a node of the selector tree, not a kind of move.");
  }
}

/** Drops the moves that go against what is advised for a list variable. */
function advised(move: Director, lists: Lists, draw: Draw): Draw {
  if (!lists.advised || lists.advised === lists.required) return draw;
  const restrictionCheck = new RestrictionCheck(lists, lists.advised);
  return () => draw() && restrictionCheck.check(move.rewrites) <= 0;
}

function inferredMove(move: Director, name: string): Draw {
  const known = new Map(infer(move.plan, move.ledger.scoring).flatMap(({ catalogue }) => [...catalogue.inferred]));
  const create = known.get(name);
  if (create) return create(move);
  // A rule that is switched off leads to no move, and settings that name its moves must still run.
  if (move.ledger.scoring.rules.some(({ weight }) => weight === 0)) return () => false;
  throw new ConfigError(`The rules do not lead to a move "${name}". They lead to ${listed(known.keys())}.`);
}

export function customMove({ moves }: Blueprint, name: string): CustomMove {
  const create = moves.get(name);
  if (create) return create;
  throw new ConfigError(`There is no move "${name}". The model has ${listed(moves.keys())}.`);
}

export const SINGLE = { minimumSize: 1, maximumSize: 1, reversing: false };

export function sized<Config extends { minimumSize?: number; maximumSize?: number }>(config: Config): Config {
  const { minimumSize = 1, maximumSize = minimumSize } = config;
  if (minimumSize <= maximumSize) return config;
  throw new ConfigError(`A sublist's minimumSize (${minimumSize}) is above its maximumSize (${maximumSize}).`);
}

function normalised(shares: readonly Share[]): Share[] {
  const total = shares.reduce((sum, [, weight]) => sum + weight, 0);
  return shares.map(([draw, weight]) => [draw, total === 0 ? 0 : weight / total]);
}

/** Without names: those that suit the move, or else all, so that the move can say what they lack. */
export function basicsNamed(
  all: readonly BasicVariable[],
  names: readonly string[] | undefined,
  type: string,
  fits: (variable: BasicVariable) => unknown = () => true,
): readonly BasicVariable[] {
  if (all.length === 0)
    throw new ConfigError(`The move ${type} needs a basic variable, and this model has only lists.`);
  if (!names) return all.some(fits) ? all.filter(fits) : all;
  return [...new Set(names.flatMap((name) => called(all, name)))];
}

export function listsNamed(all: readonly Lists[], name: string | undefined, type: string): readonly Lists[] {
  if (all.length === 0) throw new ConfigError(`The move ${type} needs a list variable, and this model has none.`);
  return name === undefined ? all : called(all, name);
}

function called<Kind extends { name: string; key: string }>(all: readonly Kind[], name: string): Kind[] {
  const found = all.filter((variable) => variable.name === name || variable.key === name);
  if (found.length > 0) return found;
  throw new ConfigError(`There is no variable "${name}" for that move. There is ${listed(all.map(({ key }) => key))}.`);
}
