import { intsOf, valuesOf } from "../../arrays.ts";
import type { NodeOf } from "../../graph/nodes.ts";
import { below } from "../../graph/paths.ts";
import { Buckets } from "../network/buckets.ts";
import { fixedValues } from "../network/columns.ts";
import { dependenciesOfValues } from "../network/following.ts";
import { domainsOf } from "../network/group.ts";
import type { Block, Body, Cells, Code, Reader } from "./block.ts";
import { type Collecting, collecting } from "./collectors.ts";
import { changesOf } from "./dependencies.ts";
import { distinct, type Generator } from "./generator.ts";
import { type KeySpace, keySpace } from "./keys.ts";
import { Unsupported } from "./program.ts";
import { ChangedRows, filled, fixedFan, type Source, type Table, through } from "./table.ts";

const NUMBERS = ["count", "countDistinct", "sum", "unfairness", "min", "max"];

/** A row for each combination of keys, with what the collectors make of its members. */
export function groupTable(
  generator: Generator,
  source: Table,
  { keys, collectors, domains }: Omit<NodeOf<"group">, "kind" | "input">,
): Table {
  const { program, plan, trail } = generator;
  const further = domains && domainsOf({ plan, rule: generator.current.name }, keys, domains);
  const space = keySpace(generator, [{ table: source, keys: keys.map(([, key]) => key) }], further);
  const { size, dictionaries, codes } = space;
  const names = [...keys.map(([name]) => name), ...collectors.map(({ name }) => name)];
  // The network says what is wrong with these.
  if (new Set(names).size < names.length) throw new Unsupported();
  if (domains && (!space.dense || dictionaries.some(({ values }) => values.length === 0))) throw new Unsupported();

  const counts = program.cells(size);
  let buckets: Buckets | undefined;
  const members = (): Buckets => (buckets ??= new Buckets(trail, source.size, size));
  const built = collectors.map((collector) => collecting({ generator, source, size, counts, members }, collector));
  const changed = regroup(generator, source, space, counts, built, buckets);

  const keyItems = keys.map(([name], key): [string, Reader] => {
    const { values } = dictionaries[key];
    const live = dependenciesOfValues(generator, values, ["*"]).length > 0;
    const read: Reader = (block, group) => {
      if (live) generator.entities.show(block);
      return `${program.value(values)}[${codes[key](block, group)}]`;
    };
    return [name, read];
  });
  const keyCodes = (key: number): Int32Array => codesByGroup(space, key);
  return {
    size,
    within: (block, group, body) => (domains ? body(block) : block.when(`${counts.at(group)} > 0`, body)),
    item: filled(program, [...keyItems, ...built.map(({ read }, at) => [collectors[at].name, read] as const)]),
    coding([head, ...rest]) {
      const key = keys.findIndex(([name]) => name === head);
      const values =
        key < 0 || dictionaries[key].open ? undefined : fixedValues(generator, dictionaries[key].values, rest);
      if (!values) return undefined;
      return space.dense ? { values: valuesAt(values, keyCodes(key)) } : { values, code: codes[key] };
    },
    collected(path) {
      const at = collectors.findIndex(({ name, kind }) => name === path.join(".") && NUMBERS.includes(kind));
      return built[at]?.read;
    },
    // Where a key is an entity, a rule may read that entity's own variables from the group.
    watch: (paths) => [
      changed,
      ...keys.flatMap(([name], key): Source[] => {
        const { values, open } = dictionaries[key];
        const set = plan.homeOf(values[0]);
        const read = below(name, paths);
        // Only the network follows the entities in keys that turn up while solving.
        if (open && read.length > 0) throw new Unsupported();
        const alike = set && values.every((value) => plan.homeOf(value) === set);
        if (!alike && dependenciesOfValues(generator, values, read).length > 0) throw new Unsupported();
        const sources = set ? changesOf(generator, set, read) : [];
        if (!set || sources.length === 0) return [];
        if (!space.dense) throw new Unsupported();
        const fan = generator.once(dictionaries[key], () => {
          const rows = new Map<unknown, number>(set.views.map((view, row) => [view, row]));
          const owners = keyCodes(key).map((code) => rows.get(values[code]) ?? -1);
          return fixedFan(program, set.size, owners);
        });
        return through(sources, fan);
      }),
    ],
  };
}

const valuesAt = (values: readonly unknown[], codes: Int32Array): unknown[] =>
  valuesOf(codes.length, (at) => values[codes[at]]);

function codesByGroup({ size, dictionaries }: KeySpace, key: number): Int32Array {
  const [width, ...later] = dictionaries.slice(key).map(({ values }) => Math.max(1, values.length));
  const stride = later.reduce((product, each) => product * each, 1);
  return intsOf(size, (group) => Math.floor(group / stride) % width);
}

/** Adds the step that follows changed rows from their old groups to their new ones. Returns the changed groups. */
function regroup(
  generator: Generator,
  source: Table,
  { size, sides: [{ place, paths }] }: KeySpace,
  counts: Cells,
  built: readonly Collecting[],
  buckets: Buckets | undefined,
): Source {
  const { program } = generator;
  const groupOf = program.cells(source.size);
  const changed = new ChangedRows(program, size);
  const move = buckets && generator.mover(buckets);
  const saved = [counts, ...built.flatMap((each) => each.saved ?? [])];
  const collects = built.filter(({ collect }) => collect);
  const collect = (block: Block, row: Code, group: Code, terms: readonly Code[], sign: "+=" | "-="): void => {
    changed.mark(block, group, (fresh) => {
      for (const cells of saved) fresh.save(cells, group);
    });
    block.add(`${counts.at(group)} ${sign} 1`);
    for (const [at, each] of collects.entries()) each.collect?.(block, group, terms[at], sign, row);
  };
  const reads = built.flatMap(({ term }) => term?.paths ?? []);
  const sources = distinct(source.watch([...paths, ...reads]));
  changed.involving = (outer, set, body) => {
    const inGroup: Body = (block, row) =>
      block.when(`${groupOf.at(row)} > 0`, (member) => body(member, member.constant(`${groupOf.at(row)} - 1`)));
    for (const { involving } of sources) involving?.(outer, set, inGroup);
  };
  generator.step(source.size, sources, (outer, rows) => {
    changed.clear(outer);
    rows((block, row) => {
      const old = block.constant(`${groupOf.at(row)} - 1`);
      const now = place(block, row);
      const terms = collects.map(({ term, held }) => {
        if (!term || !held) return undefined;
        const is = block.variable("0");
        block.when(`${now} >= 0`, (match) => match.add(`${is} = ${term.read(match, row)}`));
        return { held, was: block.constant(held.at(row)), is };
      });
      const differences = terms.flatMap((term) => (term ? `${term.was} !== ${term.is}` : []));
      block.when([`${old} !== ${now}`, ...differences].join(" || "), (differs) => {
        const fixed = collects.map(({ term }, at) => (term && !terms[at] ? term.read(differs, row) : "0"));
        const [before, after] = (["was", "is"] as const).map((when) =>
          terms.map((term, at) => term?.[when] ?? fixed[at]),
        );
        differs.set(groupOf, row, `${now} + 1`);
        move?.(differs, row, now);
        differs.when(`${old} >= 0`, (leaves) => collect(leaves, row, old, before, "-="));
        for (const term of terms) if (term) differs.set(term.held, row, term.is);
        differs.when(`${now} >= 0`, (enters) => collect(enters, row, now, after, "+="));
      });
    });
  });
  return changed;
}
