import {
  type Account,
  type Assigned,
  type Calculator,
  type ConsecutiveRun,
  type CustomMove,
  type CustomPhase,
  type Defaults,
  type Derived,
  type Draw,
  defineModel,
  type Entities,
  type Groups,
  type Holders,
  hard,
  type Impact,
  type Joiner,
  KempeChain,
  type Ledger,
  type Listed,
  type ListVariable,
  lessThan,
  type Model,
  type ModelBuilder,
  type Move,
  type MoveList,
  medium,
  overlapping,
  type Pair,
  related,
  type Stream,
  same,
  soft,
  type Variable,
  type Weight,
  where,
} from "plansmith";

export type Room = { id: number; name: string; seats: number };
export type Talk = { id: string; name: string; guests: number; hours: number; tags: string[]; needs: number[] };
export type Booking = Talk & { fixed?: boolean; room?: Room; start?: number };
export type Day = { rooms: Room[]; talks: Booking[] };
type Booked = Assigned<Booking, "room" | "start">;

export function day(): Day {
  const rooms = [
    { id: 1, name: "Hall", seats: 30 },
    { id: 2, name: "Den", seats: 10 },
    { id: 3, name: "Loft", seats: 20 },
  ];
  const talks = [
    { id: "a", name: "Opening", guests: 25, hours: 2, tags: ["all"], needs: [1, 2], room: rooms[0], start: 0 },
    { id: "b", name: "Tabu", guests: 15, hours: 1, tags: ["search", "all"], needs: [0, 1], room: rooms[0], start: 1 },
    { id: "c", name: "Rosters", guests: 12, hours: 2, tags: ["search"], needs: [3, 0], room: rooms[1], start: 1 },
    { id: "d", name: "Closing", guests: 8, hours: 1, tags: [], needs: [1, 1], room: rooms[0], start: 4, fixed: true },
  ];
  return { rooms, talks };
}

/** Every stream step, joiner and collector, and every option of a variable. */
export const conference: Model<Day> = defineModel((model: ModelBuilder<Day>, { rooms, talks: all }) => {
  model.score("hardMediumSoft");
  const entities = model.entities(
    "talks",
    {
      room: {
        values: rooms,
        allowed: (talk, room) => room.seats >= talk.guests / 3,
        strength: { compare: (a, b) => a.seats - b.seats },
        distance: (talk, room) => Math.abs(room.seats - talk.guests),
        home: () => rooms[0],
        span: ({ hours }) => [0, hours],
      },
      start: {
        values: { from: 0, to: 5, step: 1 },
        pinned: ({ fixed }) => fixed === true,
        clashes: (talk) => all.filter((other) => other !== talk && other.tags.some((tag) => talk.tags.includes(tag))),
        companions: () => [],
      },
    },
    { difficulty: ({ guests }) => guests, pinned: ({ fixed }) => fixed === true },
  );
  const talks: Stream<Booked> = model.each(entities);
  const end = ({ start, hours }: Booked): number => start + hours;
  const inOneRoom: Joiner<Booked, Booked> = same("room");
  const clashes: Stream<Pair<Booked, Booked>> = talks.uniquePairs(inOneRoom, overlapping("start", end));
  const clash: Impact<Pair<Booked, Booked>> = clashes
    .penalize(hard(1, { price: 5 }))
    .explain(({ left, right }, amount) => `${left.name} meets ${right.name}: ${amount}.`)
    .involving(({ left, right }) => [left, right]);
  const byRoom: Groups<Booked, { readonly room: Room }> = talks.groupBy("room");
  const one: Weight = soft(1, { level: 0 });
  const longest = (runs: readonly ConsecutiveRun[]): number => Math.max(...runs.map(({ length }) => length));

  model.rule("clash", "A room holds one talk at a time.", clash);
  model.rule("seats", talks.filter(({ guests, room }) => guests > room.seats).penalize(hard(2)));
  model.rule(
    "waiting",
    model
      .eachIncludingUnassigned(entities)
      .filter(({ room }) => !room)
      .penalize(medium()),
  );
  model.rule(
    "late",
    talks.reading("start").penalize(one, (talk) => talk.start),
  );
  model.rule("first", talks.firstOfEach("room").reward(soft(2)));
  model.rule(
    "tags",
    talks
      .flatten("tag", "tags")
      .groupBy("tag")
      .count()
      .penalize(one, ({ count }) => count * count),
  );
  model.rule(
    "empty",
    byRoom
      .includingEmpty()
      .count("talks")
      .filter(({ talks }) => talks === 0)
      .penalize(soft(7)),
  );
  model.rule("lengths", byRoom.countDistinct("kinds", "hours").penalize(one, "kinds"));
  model.rule(
    "guests",
    byRoom.sum("total", "guests").penalize(one, ({ total, room }) => Math.max(0, total - room.seats)),
  );
  model.rule(
    "needs",
    byRoom.sumEach("used", "needs", 2).penalize(one, ({ used }) => used[0] * used[1]),
  );
  model.rule(
    "open",
    byRoom
      .min("from", "start")
      .max("to", end)
      .penalize(one, ({ from, to }) => to - from),
  );
  model.rule(
    "fair",
    byRoom
      .count()
      .groupBy()
      .unfairness("spread", "count")
      .penalize(one, ({ spread }) => Math.round(spread)),
  );
  model.rule(
    "opener",
    byRoom.list("talks", "start").penalize(one, ({ talks }) => talks.length * 2),
  );
  model.rule(
    "runs",
    byRoom.runs("runs", "start").penalize(one, ({ runs }) => longest(runs)),
  );
  model.rule(
    "noon",
    byRoom.tally("starts", "start", 6).penalize(one, ({ starts }) => starts[1]),
  );
  model.rule(
    "even",
    talks
      .groupBy({ even: ({ start }) => start % 2 === 0 })
      .count()
      .penalize(one, ({ even, count }) => (even ? count : 0)),
  );
  model.rule("larger", talks.join(model.each(rooms), lessThan("room.seats", "seats")).penalize(one));
  model.rule("followed", talks.ifExists(talks, inOneRoom, lessThan("start")).penalize(one));
  model.rule(
    "unused",
    model
      .each(rooms)
      .ifNotExists(
        talks,
        same((room) => room, "room"),
      )
      .penalize(one),
  );
  model.rule(
    "near",
    talks
      .uniquePairs(
        related("room", (a, b) => a.seats !== b.seats),
        where((a, b) => a.start === b.start),
      )
      .penalize(one),
  );

  const { room, start } = entities.variables;
  model.label("rooms", ({ name }) => `The ${name}`);
  model.labelValue(start, (hour) => `${9 + hour}:00`);
  model.shortfall("seats", () => (all.some(({ guests }) => guests > 30) ? "No room is large enough." : undefined));
  model.filter("short", entities, ({ hours }) => hours < 2);
  model.filter("roomy", room, ({ seats }) => seats > 10);
  model.filter("single", "moves", ({ size }) => size === 1);
  model.rank("popular", entities, ({ guests }) => guests);
  model.rank("size", room, ({ seats }) => seats);
  model.rank("small", "moves", ({ size }) => size);
  model.move("chain", (move: Move): Draw => {
    const chain = new KempeChain(move, start);
    return () => chain.build(move.random.pick(start.movable), move.random.below(start.size), 4);
  });
  model.move("vacate", (move) => {
    const holders: Holders = move.holders(room);
    move.follow(room, () => move.spend(1));
    return () => {
      const from = move.random.below(room.size);
      const talk = holders.count(from) > 0 ? holders.at(from, 0) : move.conflicted(room);
      if (talk < 0 || !room.movable.includes(talk)) return false;
      const to = room.draw(talk, move.random);
      if (to < 0 || !room.permits(talk, to)) return false;
      move.set(room, talk, to);
      return true;
    };
  });
});

export type Panel = { dials: { name: string; level?: number }[] };

/** The three ways to score, and moves and phases by number. */
export const panel = defineModel<Panel>((model) => {
  model.score({ hard: 1, soft: 1 }, { decimals: 1 });
  const dials: Entities<{ readonly level: number }, { readonly level: Variable<number> }, unknown> = model.entities(
    "dials",
    { level: { values: () => [0, 1, 2, 3] } },
  );
  const { level } = dials.variables;
  const height = (dial: number): number => (level.values[dial] < 0 ? 0 : level.valueAt(level.values[dial]));
  model.rule("high", model.each(dials).penalize(soft(), "level"));
  model.simple((plan, weight) => [0, -weight("high") * plan.dials.reduce((sum, dial) => sum + (dial.level ?? 0), 0)]);
  model.incremental((ledger: Ledger): Calculator => {
    const high: Account = ledger.account("high");
    return {
      reset() {
        for (let dial = 0; dial < dials.size; dial++) high.post(height(dial));
      },
      before: (dial) => high.post(-height(dial)),
      after: (dial) => high.post(height(dial)),
      settle() {},
      preview: (move) => ledger.loss > move.limit + 9 * high.price() && !ledger.reweighed && move.abandon(),
      inConflict: () => false,
    };
  });
  const lower: CustomMove = (move): MoveList => ({
    size: () => dials.size,
    make(dial) {
      move.set(level, dial, Math.max(0, level.values[dial] - 1));
      return true;
    },
  });
  const halfway: CustomPhase = function* (move) {
    for (const dial of level.movable) {
      move.set(level, dial, 2);
      yield move.apply();
    }
  };
  const defaults: Defaults = { scorer: "rules", moves: { type: "custom", name: "lower" } };
  model.move("lower", lower);
  model.phase("halfway", halfway);
  model.bound(({ penalty }) => [0, -penalty("high")]);
  model.defaults(defaults);
});

export type Job = { name: string; minutes: number };
export type Machine = { name: string; queue?: Job[] };
export type Shop = { machines: Machine[]; jobs: Job[] };

export const shop = defineModel<Shop>((model) => {
  const queue: ListVariable<Assigned<Machine, "queue">, Job> = model.list("machines", "queue", "jobs", {
    optional: false,
    pinned: () => 0,
    difficulty: ({ minutes }) => minutes,
    distance: (a, b) => Math.abs(a.minutes - b.minutes),
  });
  const jobs = model.derived(queue.elements, "end", ["previous.end"], (job) => (job.previous?.end ?? 0) + job.minutes);
  const end = (job: Derived<Listed<Job, Assigned<Machine, "queue">>, "end">): number => job.end;
  model.rule("waiting", model.each(jobs).penalize(soft(), end));
  model.move("turn", (move) => () => {
    const length = queue.lengths[0];
    if (length < 2) return false;
    move
      .rewrite(queue, 0)
      .put(queue.lists[0][length - 1])
      .takeReversed(0, 1, length - 1)
      .take(0, 0, 1);
    return true;
  });
});
