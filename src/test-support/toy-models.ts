import {
  defineModel,
  hard,
  type Model,
  Random,
  type SolverConfig,
  type SolverEvent,
  same,
  soft,
  solve,
} from "../engine/index.ts";

export interface Board {
  readonly queens: readonly { readonly column: number; readonly row?: number }[];
}

/** Drools Planner's n queens, with a simple score. */
export const queens = defineModel<Board>((model, board) => {
  model.score("simple");
  const all = model.entities("queens", { row: { values: [...board.queens.keys()] } });
  const placed = model.each(all);
  model.rule("row", placed.uniquePairs(same("row")).penalize(soft()));
  model.rule("rising", placed.uniquePairs(same(({ column, row }) => column + row)).penalize(soft()));
  model.rule("falling", placed.uniquePairs(same(({ column, row }) => column - row)).penalize(soft()));
  model.filter("odd", all, ({ column }) => column % 2 === 1);
  model.filter("low", all.variables.row, (row) => row < 2);
  model.filter("up by one", "moves", ({ entities, values }) => values[0] === all.variables.row.values[entities[0]] + 1);
  model.filter("nothing", "moves", () => false);
  model.rank("column", all, ({ column }) => column);
  model.rank("row", all.variables.row, { compare: (a, b) => a - b });
  model.rank("target", "moves", ({ values }) => values[0]);
});

export const board = (size: number, row?: number): Board => ({
  queens: Array.from({ length: size }, (_, column) => ({ column, row })),
});

export interface Depot {
  readonly bins: readonly { readonly id: number; readonly room: number; readonly cost: number }[];
  readonly boxes: readonly {
    readonly id: number;
    readonly size: number;
    readonly bin?: Depot["bins"][number];
    readonly day?: number;
  }[];
  readonly vans: readonly { readonly id: number; readonly route?: readonly Depot["stops"][number][] }[];
  readonly stops: readonly { readonly id: number; readonly x: number }[];
}

/** Packing and routing in one model, with every hint and a registered piece of code of every kind. */
export const depotModel = (optional: boolean): Model<Depot> =>
  defineModel<Depot>((model, depot) => {
    const boxes = model.entities(
      "boxes",
      {
        bin: {
          values: depot.bins,
          optional,
          strength: ({ room }) => room,
          distance: (box, bin) => Math.abs(bin.room - box.size),
        },
        day: {
          values: [0, 1],
          pinned: ({ id, day }) => id === 0 && day !== undefined,
          clashes: (box) => depot.boxes.filter((other) => other !== box && other.size === box.size),
        },
      },
      { difficulty: ({ size }) => size, point: ({ size }) => [size, 0] },
    );
    const route = model.list("vans", "route", "stops", { optional, point: ({ x }) => [x, 0] });
    const stops = model.derived(
      route.elements,
      "arrival",
      ["previous.arrival"],
      ({ previous, x }) => (previous?.arrival ?? 0) + Math.abs(x - (previous?.x ?? 0)),
    );
    const loads = model.each(boxes).groupBy("bin", "day").sum("load", "size");
    model.rule(
      "room",
      loads.penalize(hard(), ({ bin, load }) => Math.max(0, load - bin.room)),
    );
    model.rule(
      "rent",
      loads.penalize(soft(), ({ bin, day }) => bin.cost + day),
    );
    model.rule("waiting", model.each(stops).penalize(soft(), "arrival"));
    model.rule(
      "unpacked",
      model
        .eachIncludingUnassigned(boxes)
        .filter(({ bin }) => !bin)
        .penalize(soft(6)),
    );
    model.rule(
      "unserved",
      model
        .eachIncludingUnassigned(stops)
        .filter(({ owner }) => !owner)
        .penalize(soft(9)),
    );
    model.bound(({ penalty }) => [-penalty("room"), -penalty("rent") - penalty("waiting")]);
    const { day } = boxes.variables;
    model.filter("some", boxes, ({ id, day }) => (id + (day ?? 0)) % 3 > 0);
    model.filter("some", boxes.variables.bin, ({ id }) => id === 0);
    model.filter("some", "moves", ({ size, entities }) => size === 0 || entities[0] !== 1);
    model.rank("rank", boxes, ({ size }) => size);
    model.rank("rank", boxes.variables.bin, ({ cost }) => cost);
    model.rank("rank", "moves", ({ size, rewrites }) => size + rewrites.count);
    model.move("flip", (move) => ({
      size: () => boxes.size,
      make(box) {
        move.set(day, box, day.values[box] === 0 ? 1 : 0);
        return true;
      },
    }));
    model.phase("first day", (move) => {
      for (const box of day.movable) move.set(day, box, 0);
    });
  });

export function depot(seed: number, boxes: number, stops: number): Depot {
  const random = new Random(seed);
  const some = <Item>(count: number, make: (id: number) => Item): Item[] =>
    Array.from({ length: count }, (_, id) => make(id));
  return {
    bins: some(2, (id) => ({ id, room: 3 + random.below(4), cost: 1 + random.below(9) })),
    boxes: some(boxes, (id) => ({ id, size: 1 + random.below(4), day: id === 0 ? 1 : undefined })),
    vans: some(2, (id) => ({ id })),
    stops: some(stops, (id) => ({ id, x: random.below(19) - 9 })),
  };
}

/** A run's moves and steps, in order. */
export async function traced<Problem>(model: Model<Problem>, problem: Problem, config: SolverConfig) {
  const events: SolverEvent<Problem>[] = [];
  const result = await solve(model, problem, { log: "trace", ...config }, { onEvent: (event) => events.push(event) });
  return {
    result,
    events,
    moves: events.filter((event) => event.type === "move"),
    steps: events.filter((event) => event.type === "step"),
  };
}
