import type { BasicVariable } from "../../model/basic-variable.ts";
import type { EntitySet } from "../../model/entity-set.ts";
import type { WorkingPlan } from "../../model/working-plan.ts";
import type { Block, Code } from "./block.ts";
import { type Program, SHOWN } from "./program.ts";
import { ChangedRows, type Source } from "./table.ts";

/** The bit of an entity that became complete, or ceased to be. Each variable has one below it. */
const COMPLETED = 2 ** 29;
const ALL = 2 * COMPLETED - 1;

interface Changed {
  readonly variables: readonly BasicVariable[];
  readonly rows: ChangedRows;
  /** By entity: the bits of what changed. */
  readonly bits: Code;
  /** Some step reads the bits. */
  masked?: true;
}

/** Where generated code meets a move: it lends the variables their new values, and notes which entities changed. */
export class ChangedEntities {
  private readonly sets = new Map<EntitySet, Changed>();

  constructor(
    private readonly program: Program,
    private readonly plan: WorkingPlan,
  ) {
    for (const set of new Set(plan.basics.map(({ entities }) => entities))) {
      const bits = program.value(new Int32Array(set.size));
      const rows = new ChangedRows(program, set.size);
      rows.involving = (block, of, body) => of === set && body(block, "entity");
      this.sets.set(set, { variables: plan.basicsOf(set), rows, bits });
    }
    this.defineShow();
  }

  /** The entities in which one of the variables changed, or with none given, that became complete or ceased to be. */
  source(set: EntitySet, variables: readonly BasicVariable[]): Source[] {
    const changed = this.sets.get(set);
    if (!changed) return [];
    const { rows, bits } = changed;
    if (changed.variables.every((variable) => variables.includes(variable))) return [rows];
    changed.masked = true;
    const mask = variables.reduce((sum, variable) => sum | this.bitOf(variable), COMPLETED);
    const each: Source["each"] = (block, body) =>
      rows.each(block, (inner, row) => inner.when(`(${bits}[${row}] & ${mask}) !== 0`, (hit) => body(hit, row)));
    return [{ key: `${rows.key}&${mask}`, each, involving: rows.involving }];
  }

  /** Brings the views up to date, which only a move that reaches a model's function needs. */
  show(block: Block): void {
    block.once("show", () => {
      block.when(`registers[${SHOWN}] === 0`, (stale) => stale.add("show()"));
      return "0";
    });
  }

  /** Defines `lend` and `restore`. Each trades the values of the move with those of the variables. */
  defineLending(): void {
    const { program } = this;
    const open = (block: Block): void => {
      for (const part of ["size", "variables", "entities", "values"]) block.add(`const ${part} = move.${part}`);
    };
    program.define("lend", ["move"], 0, (block) => {
      open(block);
      for (const { rows } of this.sets.values()) rows.clear(block);
      block.range("0", "size", (inner, at) =>
        this.trade(inner, at, (then, variable, entity, both) => {
          const { rows, bits, masked } = this.sets.get(variable.entities) as Changed;
          rows.mark(then, entity, (fresh) => masked && fresh.add(`${bits}[${entity}] = 0`));
          if (masked) then.add(`${bits}[${entity}] |= ${both} < 0 ? ${ALL} : ${this.bitOf(variable)}`);
        }),
      );
    });
    program.define("restore", ["move"], 0, (block) => {
      open(block);
      block.range("0", "size", (inner, at) => this.trade(inner, inner.constant(`size - 1 - ${at}`)));
      block.when(`registers[${SHOWN}] === 1`, (shown) => shown.add("show()"));
      block.add(`registers[${SHOWN}] = 0`);
    });
  }

  private defineShow(): void {
    this.program.define("show", [], 0, (block) => {
      for (const { rows, variables } of this.sets.values()) {
        rows.each(block, (inner, row) => {
          for (const { show } of variables) inner.add(`${this.program.value(show)}(${row})`);
        });
      }
      block.add(`registers[${SHOWN}] = 1`);
    });
  }

  private trade(
    block: Block,
    at: Code,
    then?: (block: Block, variable: BasicVariable, entity: Code, both: Code) => void,
  ): void {
    const { basics } = this.plan;
    const [entity, value] = ["entities", "values"].map((list) => block.constant(`${list}[${at}]`));
    const choose = (outer: Block, id: number): void => {
      const write = (inner: Block): void => {
        const cell = `${this.program.value(basics[id].values)}[${entity}]`;
        const old = inner.constant(cell);
        inner.add(`${cell} = ${value}`);
        inner.add(`values[${at}] = ${old}`);
        then?.(inner, basics[id], entity, `(${old} | ${value})`);
      };
      if (id === basics.length - 1) write(outer);
      else outer.when(`variables[${at}] === ${id}`, write, (rest) => choose(rest, id + 1));
    };
    choose(block, 0);
  }

  private bitOf(variable: BasicVariable): number {
    return 2 ** (this.plan.basicsOf(variable.entities).indexOf(variable) % 29);
  }
}
