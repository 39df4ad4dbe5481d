import {
  defineModel,
  lessThan,
  overlapping,
  Random,
  related,
  type SolverConfig,
  type Stream,
  same,
  soft,
  solve,
  where,
} from "../src/engine/index.ts";

// How the time of a move grows with the problem, for every joiner and collector. Bookings have a room and a start.
// A larger problem has as many more rooms, or as much more time, so that each booking meets as many others.

interface Booking {
  readonly guest: number;
  readonly hours: number;
  readonly needs: readonly number[];
  readonly room: number;
  readonly start: number;
}

type Bookings = Stream<Booking>;
type Rule = (bookings: Bookings) => readonly [Stream<never>, ((item: never) => number)?];

const SIZES = [1000, 10_000];
const PER_ROOM = 10;
// The fastest of many short batches is the one that nothing else on the machine has slowed.
const BATCHES = 60;
const MOVES = 2000;

const end = ({ start, hours }: Booking): number => start + hours;
const rule = <Item>(stream: Stream<Item>, amount?: (item: Item) => number): ReturnType<Rule> => [
  stream as never,
  amount,
];
const rooms = (bookings: Bookings) => bookings.groupBy("room");

/** In these, the rooms grow in number. */
const BY_ROOM: Record<string, Rule> = {
  same: (all) => rule(all.uniquePairs(same("room")), ({ left, right }) => left.hours * right.hours),
  "same, lessThan": (all) => rule(all.join(all, same("room"), lessThan("start"))),
  "same, where": (all) =>
    rule(
      all.uniquePairs(
        same("room"),
        where((a, b) => a.start + b.hours > b.start),
      ),
    ),
  "same, related": (all) =>
    rule(
      all.uniquePairs(
        same("room"),
        related("guest", (a, b) => (a + b) % 5 === 0),
      ),
    ),
  "ifExists, same": (all) => rule(all.ifExists(all, same("room", "guest"))),
  count: (all) => rule(rooms(all).count(), ({ count }) => count * count),
  countDistinct: (all) => rule(rooms(all).countDistinct("starts", "start"), ({ starts }) => starts),
  sum: (all) => rule(rooms(all).sum("total", end), ({ total }) => total % 7),
  sumEach: (all) => rule(rooms(all).sumEach("used", "needs", 2), ({ used }) => used[0] * used[1]),
  "min, max": (all) => rule(rooms(all).min("first", "start").max("last", end), ({ first, last }) => last - first),
  unfairness: (all) => rule(rooms(all).sum("load", "hours").groupBy().unfairness("gap", "load"), ({ gap }) => gap % 7),
  tally: (all) => rule(rooms(all).tally("busy", "start", 24), ({ busy }) => busy[3] + busy[4]),
  runs: (all) => rule(rooms(all).runs("runs", end), ({ runs }) => runs.length),
  list: (all) => rule(rooms(all).list("row", "start"), ({ row }) => row[0].hours),
  load: (all) => rule(rooms(all).load("loads", "start", end), ({ loads }) => loads.length),
  firstOfEach: (all) => rule(all.firstOfEach("room"), ({ hours }) => hours),
  "flatten, concat": (all) =>
    rule(all.concat(all).flatten("hour", ({ start, hours }) => ({ from: start, to: start + hours }))),
  "map, distinct": (all) => rule(all.map(({ room, start }) => [room, start]).distinct()),
  "min over a join": (all) =>
    rule(
      all
        .join(all, same("guest", "room"))
        .groupBy("left")
        .min("gap", ({ left, right }) => Math.abs(left.start - right.start)),
      ({ gap }) => gap,
    ),
};

/** In these, there are ten rooms, and time grows. */
const BY_TIME: Record<string, Rule> = {
  overlapping: (all) => rule(all.uniquePairs(overlapping("start", end))),
  "same, overlapping": (all) => rule(all.uniquePairs(same("room"), overlapping("start", end))),
  "ifExists, overlapping": (all) =>
    rule(
      all.ifExists(
        all.filter(({ hours }) => hours === 1),
        overlapping("start", end),
      ),
    ),
  "ifNotExists, lessThan": (all) => rule(all.ifNotExists(all, same("room"), lessThan("start"))),
  "max of all": (all) => rule(all.groupBy().max("last", end), ({ last }) => last),
};

/** Nanoseconds for a random change that is priced in full and then refused, so that the plan stays as dense as it is. */
async function timeOfMove(make: Rule, size: number, byRoom: boolean): Promise<number> {
  const random = new Random(1);
  const [roomCount, horizon] = byRoom ? [size / PER_ROOM, 24] : [10, size];
  const bookings = Array.from({ length: size }, (): Booking => {
    const [hours, room, start] = [1 + random.below(4), random.below(roomCount), random.below(horizon)];
    return { guest: random.below(size / PER_ROOM), hours, needs: [hours, 5 - hours], room, start };
  });
  let fastest = Number.POSITIVE_INFINITY;
  const model = defineModel<{ bookings: Booking[] }>((model) => {
    const entities = model.entities("bookings", {
      room: { values: { from: 0, to: roomCount - 1 } },
      start: { values: { from: 0, to: horizon - 1 } },
    });
    const variables = Object.values(entities.variables);
    const [stream, amount] = make(model.each(entities));
    // A reward keeps the run from ending at a perfect score.
    model.rule("rule", stream.reward(soft(), amount));
    model.phase("probing", function* (move) {
      for (let batch = 0; batch < BATCHES; batch++) {
        const started = performance.now();
        for (let made = 0; made < MOVES; made++) {
          const [variable, entity] = [variables[made & 1], random.below(size)];
          move.set(variable, entity, variable.draw(entity, random));
          move.probe();
        }
        fastest = Math.min(fastest, (1e6 * (performance.now() - started)) / MOVES);
        yield;
      }
    });
  });
  const config: SolverConfig = { phases: [{ type: "custom", name: "probing" }] };
  await solve(model, { bookings }, config);
  return fastest;
}

export async function* growth(): AsyncGenerator<Record<string, string | number>> {
  for (const rules of [BY_ROOM, BY_TIME]) {
    for (const [name, make] of Object.entries(rules)) {
      // The two runs take turns, so that both see the machine in the same states.
      const times = await Promise.all(SIZES.map((size) => timeOfMove(make, size, rules === BY_ROOM)));
      const [small, large] = times.map(Math.round);
      yield { rule: name, "ns, 1,000": small, "ns, 10,000": large, ratio: Number((times[1] / times[0]).toFixed(1)) };
    }
  }
}
