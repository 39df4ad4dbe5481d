import { entityFunctionsOf } from "../graph/entity-functions.ts";
import type { Penalty } from "../graph/nodes.ts";
import { Stream } from "../graph/stream.ts";
import type { DeclaredRule } from "../graph/weights.ts";
import type { BasicVariable } from "../model/basic-variable.ts";
import { EntitySet, type View } from "../model/entity-set.ts";
import { ModelError } from "../model/errors.ts";
import type { WorkingPlan } from "../model/working-plan.ts";

type Arguments = readonly unknown[];
type Method = (...given: Arguments) => unknown;

interface Call {
  readonly given: Arguments;
  readonly result: unknown;
}

/** What a model has declared that is handed views. */
export interface Readers {
  readonly plan: WorkingPlan;
  readonly rules: readonly DeclaredRule[];
  readonly filters: readonly { readonly code: unknown }[];
  readonly rankings: readonly { readonly code: unknown }[];
  simpleScore: unknown;
}

const penaltiesOf = (impact: unknown): Penalty[] => (impact as { penalties?: Penalty[] } | undefined)?.penalties ?? [];

/**
 * Rules are handed views, so a lookup that a model builds from the problem's own entities would miss them. The model's
 * function therefore runs once more, on the problem made of views, and its rules replace those of the first time.
 * Ranges, hints, moves and calculators stay those of the first time, since they are handed the problem's own objects.
 */
export class Replay {
  private readonly calls = new Map<PropertyKey, Call[]>();
  /** Made only once the model's function has run to its end. */
  private changes: (() => void)[] = [];

  constructor(private readonly declared: Readers) {}

  /** The builder for the first time. */
  recording(): unknown {
    return this.builder((name, method, given) => {
      const result = method.apply(this.declared, [...given]);
      (this.calls.get(name) ?? this.calls.set(name, []).get(name))?.push({ given, result });
      return result;
    });
  }

  run(describe: (builder: unknown) => void): void {
    const made = new Map<PropertyKey, number>();
    this.changes = [];
    const builder = this.builder((name, _method, given) => {
      const at = made.get(name) ?? 0;
      made.set(name, at + 1);
      const first = this.calls.get(name)?.[at];
      if (!first) throw new RangeError("The model declares more than before.");
      return this.repeat(name, given, first) ?? first.result;
    });
    try {
      describe(builder);
    } catch {
      // It needs the very objects, as a class with private fields does. Then its first rules stand.
      return;
    }
    if ([...this.calls].every(([name, { length }]) => made.get(name) === length))
      for (const make of this.changes) make();
  }

  private builder(call: (name: PropertyKey, method: Method, given: Arguments) => unknown): unknown {
    return new Proxy(this.declared, {
      get(declared, name) {
        const part = Reflect.get(declared, name);
        return typeof part === "function" ? (...given: Arguments) => call(name, part, given) : part;
      },
    });
  }

  private repeat(method: PropertyKey, given: Arguments, first: Call): Stream<unknown> | undefined {
    const { declared, changes } = this;
    const { plan } = declared;
    const code = given.at(-1);
    switch (method) {
      case "each":
        return this.facts(given[0], first.given[0]);
      case "entities":
        for (const [name, { values }] of Object.entries(given[1] as Record<string, BasicVariable["options"]>)) {
          this.alignRange((first.result as EntitySet).variables[name] as BasicVariable, values);
        }
        break;
      case "rule": {
        const rule = declared.rules.find(({ name }) => name === first.given[0]);
        const again = penaltiesOf(code);
        // Each keeps its identity, since a scoring may hold it already.
        for (const [at, penalty] of penaltiesOf(rule?.impact).entries()) {
          changes.push(() => {
            if (!plan.loan) checkLookups(plan, String(given[0]), penalty, again[at]);
            Object.assign(penalty, again[at]);
          });
        }
        break;
      }
      case "derived": {
        const variable = plan.derivation.variables.find(
          ({ entities, name }) => entities === first.given[0] && name === first.given[1],
        );
        if (variable) changes.push(() => Object.assign(variable, { compute: code }));
        break;
      }
      case "simple":
        changes.push(() => Object.assign(declared, { simpleScore: code }));
        break;
      case "filter":
      case "rank": {
        const named = [...declared.filters, ...declared.rankings].find((each) => each.code === first.given[2]);
        if (named && given[1] instanceof EntitySet) changes.push(() => Object.assign(named, { code }));
        break;
      }
    }
    return undefined;
  }

  /** A list of facts that the model's function makes is a new one each time. */
  private facts(again: unknown, first: unknown): Stream<unknown> | undefined {
    const { plan } = this.declared;
    const set = plan.facts.find(({ items }) => items === first);
    if (!set) return undefined;
    if (!Array.isArray(again) || again.length !== set.size)
      throw new RangeError("The model has other facts than before.");
    const views = again.map((item) => plan.viewOf(item));
    this.changes.push(() => Object.assign(set, { views }));
    return new Stream({ kind: "source", set, complete: true });
  }

  /** So are the values that it makes, such as dates. Rules must be shown those of the second time. */
  private alignRange(variable: BasicVariable, again: BasicVariable["options"]["values"]): void {
    const { range, entities, options, field } = variable;
    const shown = field.coding?.values as unknown[] | undefined;
    const waiting = new Set(range.listed?.flatMap((value, position) => (typeof value === "object" ? position : [])));
    const listFor = (values: typeof again, entity: unknown): unknown[] => {
      const list = typeof values === "function" ? values(entity) : values;
      return Array.isArray(list) ? list : [];
    };
    for (let row = 0; shown && waiting.size > 0 && row < entities.size; row++) {
      const [first, second] = [listFor(options.values, entities.items[row]), listFor(again, entities.views[row])];
      if (first.length !== second.length) throw new RangeError("The model has other values than before.");
      for (const [at, value] of first.entries()) {
        const position = typeof again === "function" ? range.positionOf(value) : at;
        const view: View = this.declared.plan.viewOf(second[at]);
        if (waiting.delete(position)) this.changes.push(() => Reflect.set(shown, position, view));
      }
    }
  }
}

const MOST_COMPARED = 1000;

/** A lookup that is made outside the model's function cannot be made again, and would miss every view. */
function checkLookups({ traps }: WorkingPlan, rule: string, first: Penalty, again: Penalty): void {
  const [ofItems, ofViews] = [first, again].map(entityFunctionsOf);
  for (const [at, { set, call }] of ofViews.entries()) {
    for (let row = 0; row < Math.min(set.size, MOST_COMPARED) && set.views[row] !== set.items[row]; row++) {
      // No trial plan can be put on a frozen entity, so the values that it has must do.
      const asItIs = !Object.isExtensible(set.items[row]) && set.missing[row] === 0;
      const answer = (work: () => unknown): unknown[] | undefined =>
        asItIs ? unlessThrown(work) : traps.attempt(() => [work()]);
      const ofView = answer(() => call(set.views[row]));
      if (!ofView || typeof ofView[0] === "object") break;
      const [once, twice] = [0, 1].map(() => answer(() => ofItems[at].call(set.items[row])));
      if (!once || Object.is(once[0], ofView[0]) || !Object.is(once[0], twice?.[0])) continue;
      throw lookupError(rule, set.label(row));
    }
  }
}

function unlessThrown(work: () => unknown): unknown[] | undefined {
  try {
    return [work()];
  } catch {
    return undefined;
  }
}

export const lookupError = (rule: string, entity: string): ModelError =>
  new ModelError(
    `The rule "${rule}" tells ${entity} from its copy, which is what rules are handed. ` +
      "Build a Map or a Set of entities inside the model's function, from its problem, or keep it in the problem.",
  );
