import type { Draw, Holders, Move } from "../builder/move.ts";
import { ConfigError } from "../config/error.ts";
import type { MoveOf } from "../config/schema.ts";
import type { BasicVariable } from "../model/basic-variable.ts";
import { shown } from "../model/describe-value.ts";
import { ModelError } from "../model/errors.ts";
import type { Variable } from "../model/handles.ts";
import { countable, drawEntity } from "./basic-moves.ts";

// Up to here a bit for each pair of entities takes at most 8 MB.
const LARGEST_MATRIX = 8192;

/**
 * Finds the entities that must trade two values together so that no new clash arises. The `kempeChain` move uses
 * it, and so can a custom move that has a second variable to mend.
 */
export class KempeChain {
  /** The first `length` of these form the chain. */
  readonly members: Int32Array;
  length = 0;
  private readonly variable: BasicVariable;
  private readonly holders: Holders;
  private readonly links: (Int32Array | undefined)[];
  private readonly companions: (Int32Array | undefined)[] | undefined;
  private readonly matrix: Int32Array | undefined;
  private readonly width: number;
  private readonly chained: Uint8Array;

  constructor(
    private readonly move: Move,
    variable: Variable,
  ) {
    this.variable = countable(variable as BasicVariable, "kempeChain");
    const { entities, options, key } = this.variable;
    if (!options.clashes && new.target === KempeChain)
      throw new ConfigError(`Kempe chains need to know which ${entities.name} clash, and ${key} does not say.`);
    this.holders = move.holders(variable);
    this.members = new Int32Array(entities.size);
    this.chained = new Uint8Array(entities.size);
    this.links = entities.items.map(() => undefined);
    this.companions = options.companions && entities.items.map(() => undefined);
    this.width = (entities.size + 31) >> 5;
    this.matrix = entities.size <= LARGEST_MATRIX ? new Int32Array(entities.size * this.width) : undefined;
  }

  /** Builds the chain that sends an entity to a value. False if it is too long, or a member may not move. */
  build(entity: number, value: number, longest: number): boolean {
    const { variable, members, chained, holders, matrix } = this;
    const { values } = variable;
    for (let at = 0; at < this.length; at++) chained[members[at]] = 0;
    this.length = 0;
    const home = values[entity];
    if (home < 0 || value < 0 || home === value) return false;
    this.add(entity);
    for (let at = 0; at < this.length; at++) {
      const member = members[at];
      const target = values[member] === home ? value : home;
      if (this.length > longest || !variable.permits(member, target)) return false;
      if (this.companions) this.addCompanions(member, this.companions);
      const links = this.links[member] ?? this.link(member);
      const held = holders.count(target);
      if (matrix && held < links.length) {
        const row = member * this.width;
        for (let place = 0; place < held; place++) {
          const other = holders.at(target, place);
          if ((matrix[row + (other >> 5)] >> other) & 1) this.add(other);
        }
      } else
        for (let place = 0; place < links.length; place++) if (values[links[place]] === target) this.add(links[place]);
    }
    return true;
  }

  protected clashesOf(entity: number): Int32Array {
    return this.rowsOf(this.variable.options.clashes, entity, "clashes");
  }

  private add(entity: number): void {
    if (this.chained[entity] === 1) return;
    this.chained[entity] = 1;
    this.members[this.length++] = entity;
  }

  private addCompanions(entity: number, known: (Int32Array | undefined)[]): void {
    const { values, options } = this.variable;
    known[entity] ??= this.rowsOf(options.companions, entity, "goes");
    const companions = known[entity];
    for (let at = 0; at < companions.length; at++)
      if (values[companions[at]] === values[entity]) this.add(companions[at]);
  }

  private rowsOf(list: BasicVariable["options"]["clashes"], entity: number, verb: string): Int32Array {
    const { entities } = this.variable;
    return Int32Array.from(list?.(entities.items[entity]) ?? [], (item) => {
      const other = entities.rowOf(item);
      if (other >= 0) return other;
      throw new ModelError(
        `${entities.label(entity)} ${verb} with ${shown(item)}, which is not among the ${entities.name}.`,
      );
    });
  }

  private link(entity: number): Int32Array {
    const links = this.clashesOf(entity);
    if (this.matrix) for (const other of links) this.matrix[entity * this.width + (other >> 5)] |= 1 << other;
    this.move.spend(links.length);
    this.links[entity] = links;
    return links;
  }
}

export function kempeChain(move: Move, variable: BasicVariable, config: MoveOf<"kempeChain">): Draw {
  const chain = new KempeChain(move, variable);
  return () => {
    const entity = drawEntity(move, variable, variable.movable, 0);
    return entity >= 0 && tradeChain(move, variable, chain, entity, variable.draw(entity, move.random), config);
  };
}

export function tradeChain(
  move: Move,
  variable: BasicVariable,
  chain: KempeChain,
  entity: number,
  away: number,
  { maximumSize = 20 }: MoveOf<"kempeChain">,
): boolean {
  const { values } = variable;
  const home = values[entity];
  if (!chain.build(entity, away, maximumSize)) return false;
  for (let at = 0; at < chain.length; at++)
    move.set(variable, chain.members[at], values[chain.members[at]] === home ? away : home);
  return true;
}
