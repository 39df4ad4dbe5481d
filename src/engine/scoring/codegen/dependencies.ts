import type { BasicVariable } from "../../model/basic-variable.ts";
import type { EntitySet } from "../../model/entity-set.ts";
import { type Dependency, dependenciesOf } from "../../model/links.ts";
import { Signal } from "../../model/signal.ts";
import type { Generator } from "./generator.ts";
import { Unsupported } from "./program.ts";
import { type Fan, fixedFan, type Source, through } from "./table.ts";

/** What a path reads. Finding that walks all the facts, so it is done once. */
export const readBy = (generator: Generator, set: EntitySet, path: string): Dependency[] =>
  generator.once(JSON.stringify([path, generator.program.value(set), 0]), () => dependenciesOf(set, path));

/** How a move reaches the entities in which a path changed, and with `complete`, those that gain or lose a value. */
export function changesOf(generator: Generator, set: EntitySet, paths: readonly string[], complete = false): Source[] {
  const { program, entities } = generator;
  const dependencies = paths.flatMap((path) => readBy(generator, set, path));
  const own = dependencies.flatMap((on) => (on.spread ? [] : variableOf(generator, on)));
  const key = JSON.stringify([program.value(set), ...[...new Set(paths)].sort()]);
  const linked = generator.once(key, () => spreading(generator, set.size, dependencies));
  return [...(complete || own.length > 0 ? entities.source(set, own) : []), ...linked];
}

/** How a move reaches some rows from the other entities that they read. */
function spreading(generator: Generator, size: number, dependencies: readonly Dependency[]): Source[] {
  const linked = dependencies.filter(({ spread }) => spread);
  const sets = new Set(linked.map((on) => variableOf(generator, on).entities));
  return [...sets].flatMap((set) => {
    const onSet = linked.filter((on) => variableOf(generator, on).entities === set);
    const variables = onSet.map((on) => variableOf(generator, on));
    return through(generator.entities.source(set, variables), fanOf(generator, set, size, onSet));
  });
}

function variableOf({ plan }: Generator, { field }: Dependency): BasicVariable {
  const variable = plan.basics.find((each) => each.field === field);
  if (!variable) throw new Unsupported();
  return variable;
}

function fanOf(generator: Generator, set: EntitySet, size: number, dependencies: readonly Dependency[]): Fan {
  const { program, plan } = generator;
  const reached = new Signal(size);
  const reach = (entity: number): number => {
    reached.clear();
    for (let at = 0; at < dependencies.length; at++) dependencies[at].spread?.(entity, reached);
    return reached.count;
  };
  // Where a value leads to an entity, who reads whom changes while solving.
  const varies = generator.once(fanOf, () =>
    plan.basics.some(({ entities, name }) => dependenciesOf(entities, `${name}.*`).some(({ spread }) => spread)),
  );
  if (varies) {
    const [key, rows] = [program.value(reach), program.value(reached.rows)];
    return {
      key,
      each: (block, entity, body) =>
        block.range("0", `${key}(${entity})`, (inner, at) => body(inner, inner.constant(`${rows}[${at}]`))),
    };
  }
  const [owners, rows]: number[][] = [[], []];
  for (let entity = 0; entity < set.size; entity++) {
    for (const row of reached.rows.subarray(0, reach(entity)).sort()) {
      owners.push(entity);
      rows.push(row);
    }
  }
  return fixedFan(program, set.size, owners, rows);
}
