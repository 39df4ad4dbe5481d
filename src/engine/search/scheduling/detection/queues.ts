import { attempt } from "../../../attempt.ts";
import type { Lists } from "../../../model/list-variable.ts";
import { orderBy } from "../../../model/schedule/arrangement.ts";
import { circleIn, Shop } from "../../../model/schedule/shop.ts";
import type { WorkingPlan } from "../../../model/working-plan.ts";
import type { Rule } from "../../../scoring/scoring.ts";
import { amountOf, byEntity } from "./items.ts";
import { type Clock, type Element, QueueProbe } from "./queue-probe.ts";
import { isLocked, type Place, QueueTiming } from "./queue-timing.ts";
import { FAR, Staging } from "./staging.ts";
import type { Structure } from "./structure.ts";

/** Beyond so many modes, probing each takes too long, so only those of owners that are all alike are taken. */
const MOST_PROBED = 15_000;
const MOST_MODES = 250_000;

/** Finds a shop in lists whose elements carry times: the owners are its machines, or each clock of a lone list is one. */
export function findQueues(plan: WorkingPlan, rules: readonly Rule[]): Structure | undefined {
  const all = plan.lists;
  const plain = ({ optional, elements, shadows, advised, owners }: Lists): boolean =>
    !optional && !elements.measurable && shadows[0] === "owner" && (owners.size === 1 || !advised?.ties.length);
  if (plan.basics.length > 0 || !all.every(plain) || all.every(({ elements }) => elements.size < 2)) return undefined;
  const staging = new Staging(plan.derivation.variables);
  const probe = new QueueProbe(staging);
  const elements = elementsOf(plan, probe);
  if (!elements) return undefined;
  const stages = elements[0].clocks.length;
  const ties = all.flatMap((lists) =>
    (lists.advised?.ties ?? []).filter(({ ordered }) => ordered).map((tie) => ({ lists, ...tie })),
  );
  const isLine = all.length === 1 && all[0].owners.size === 1 && elements.every(({ sources }) => sources.length === 0);
  if (elements.some(({ clocks }) => clocks.length !== stages) || (stages > 1 && (!isLine || ties.length > 0)))
    return undefined;

  const firstMachine = all.map((_, id) => all.slice(0, id).reduce((sum, { owners }) => sum + owners.size, 0));
  const machines = stages * all.reduce((sum, { owners }) => sum + owners.size, 0);
  const ownersOf = ownerFinder(rules, staging);
  const places = elements.flatMap((element, at) => {
    const owners = ownersOf(element);
    const first = firstMachine[element.lists.id];
    return element.clocks.flatMap((_, stage) =>
      owners.map(
        (owner): Place => ({ task: at * stages + stage, element, stage, owner, machine: first + owner + stage }),
      ),
    );
  });
  if (new Set(places.map(({ task }) => task)).size < elements.length * stages) return undefined;
  const alikeModes =
    plan.derivation.variables.every(({ dependsOn }) => !dependsOn.some((path) => /\bowner\b/.test(path))) &&
    places.length > MOST_PROBED;
  if (places.length > (alikeModes ? MOST_MODES : MOST_PROBED)) return undefined;
  const timing = new QueueTiming(probe, places, machines, alikeModes);
  const data = timing.fit();
  if (!data) return undefined;
  const firstElement = all.map((lists) => elements.findIndex((element) => element.lists === lists));
  const taskOf = (lists: Lists, row: number, stage: number): number => (firstElement[lists.id] + row) * stages + stage;
  const links = [
    ...data.links,
    ...ties.map(({ lists, first, second }) => ({
      from: taskOf(lists, first, 0),
      to: taskOf(lists, second, 0),
      lag: -FAR,
    })),
  ];
  if (circleIn(data.tasks.length, links)) return undefined;
  const shop = new Shop({ ...data, links });
  const serial =
    shop.modes.reduce((sum, { duration, release }) => Math.max(sum, release) + duration, 1) +
    data.links.reduce((sum, { lag }) => sum + Math.max(0, lag), 0);
  const modeOf = (task: number): number => {
    const { lists, row } = elements[Math.floor(task / stages)];
    let mode = shop.firstMode[task + 1] - 1;
    while (mode > shop.firstMode[task] && places[mode].owner !== lists.owner[row]) mode--;
    return mode;
  };

  return {
    shop,
    freeStarts: false,
    whole: true,
    met: new Set(),
    probe: {
      staging,
      sets: all.map((lists) => lists.elements),
      tasks: new Map(elements.map(({ view }, at) => [view, at * stages + stages - 1])),
      latest: Math.ceil(serial * (data.changeover ? 64 : 2)),
      alikeModes,
      earliestEnd: (mode) => timing.earliestEnd(mode),
      show(mode, end, _start, before) {
        timing.show(mode, end, before);
        return places[mode].element.view;
      },
    },
    read() {
      const mode = Int32Array.from(data.tasks, (_, task) => modeOf(task));
      const before = mode.map((each) => {
        const { element, stage } = places[each];
        const previous = element.lists.previous[element.row];
        return previous < 0 ? -1 : taskOf(element.lists, previous, stage);
      });
      // An element with an owner that it may not have is about to change, and must not get ahead of a pinned one then.
      const keys = Array.from(mode, (each) => (isLocked(places[each].element) ? -1 : 0));
      return { order: orderBy(shop, keys, before), mode };
    },
    placed: () =>
      all.every((lists) => lists.empty === lists.elements.size)
        ? { starts: shop.fixed, modes: shop.firstMode.slice(0, shop.size) }
        : undefined,
    write(director, { order, mode }) {
      const queues = Array.from({ length: machines }, (): number[] => []);
      for (const task of order) queues[places[mode[task]].machine].push(places[mode[task]].element.row);
      for (const lists of all) {
        for (let owner = 0; owner < lists.owners.size; owner++) {
          director.refill(lists, owner, Int32Array.from(queues[firstMachine[lists.id] + owner]));
        }
      }
    },
  };
}

/** Undefined unless derived variables depend only on their own element, the one before it, and fixed links. */
function elementsOf(plan: WorkingPlan, probe: QueueProbe): Element[] | undefined {
  const { staging } = probe;
  const elements = plan.lists.flatMap((lists) => {
    const variables = staging.derivedOf(lists.elements);
    const paths = variables.flatMap(({ dependsOn }) => dependsOn);
    const carried = variables.filter(({ name }) => paths.some((path) => `${path}.`.startsWith(`previous.${name}.`)));
    if (lists.elements.size === 0) return [];
    if (paths.some((path) => /^(next|listIndex)\b/.test(path))) return [undefined];
    const views = lists.elements.views;
    // The shape of a value shows only once it has been computed.
    const shapeOf = (owner: number): Clock[] =>
      staging.within(() => {
        probe.place({ lists, row: 0, view: views[0], clocks: [], sources: [] }, owner);
        return carried.flatMap(({ name }) => {
          const value = views[0][name];
          return typeof value === "object"
            ? Array.from(value as number[], (_, index) => ({ name, index }))
            : [{ name }];
        });
      });
    const clocks = (lists.owners.size === 1 && attempt(() => shapeOf(0))) || carried.map(({ name }) => ({ name }));
    return views.map((view, row): Element => ({ lists, row, view, clocks, sources: [] }));
  });
  if (!elements.every((element) => element !== undefined) || elements.some(({ clocks }) => clocks.length === 0))
    return undefined;
  const byView = new Map(elements.map((element) => [element.view, element]));
  for (const element of elements) {
    const sources = plan.derivation.sourcesOf(element.lists.elements, element.row).filter(({ fixed }) => fixed);
    for (const view of new Set(sources.map(({ set, row }) => set.views[row]))) {
      const source = byView.get(view);
      if (!source) return undefined;
      if (source !== element) element.sources.push(source);
    }
  }
  return elements;
}

/** The owners that an element may have: by its pin, by the list's options, and by hard rules that look no further. */
function ownerFinder(rules: readonly Rule[], staging: Staging): (element: Element) => number[] {
  const tests = rules.flatMap(({ hard, penalties }) =>
    (hard ? penalties : []).flatMap((penalty) => {
      const { root, amount } = amountOf(penalty);
      const entities = byEntity(root);
      return entities ? [{ ...entities, amount }] : [];
    }),
  );
  return (element) => {
    const { lists, row, view } = element;
    if (isLocked(element)) return [lists.owner[row]];
    const breach = ({ item, amount }: (typeof tests)[number], owner: number, time: number): number =>
      staging.within(() => {
        staging.set(view, "owner", lists.owners.views[owner]);
        for (const name of ["previous", "next"]) staging.set(view, name, undefined);
        for (const { name } of staging.derivedOf(lists.elements)) staging.set(view, name, time);
        const shown = item(view);
        return shown === undefined ? 0 : amount(shown);
      });
    let owners = [...lists.lengths.keys()].filter(
      (owner) => lists.pinned[owner] <= lists.lengths[owner] && (lists.advised?.allows(row, owner) ?? true),
    );
    for (const test of tests.filter(({ set }) => set === lists.elements)) {
      const open =
        owners.length > 1 &&
        attempt(() => owners.filter((owner) => [0, FAR].some((time) => breach(test, owner, time) <= 0)));
      if (open && open.length > 0) owners = open;
    }
    return owners;
  };
}
