import { describe, expect, test } from "vitest";
import {
  assignmentsOf,
  changePlan,
  comparePlans,
  defineModel,
  Random,
  reviewPlan,
  scorePlan,
  soft,
  startSolver,
  withAssignments,
} from "../index.ts";

const model = defineModel((model, { people }) => {
  const shifts = model.entities("shifts", { person: { values: people } });
  model.list("vans", "route", "stops");
  model.rule("any", model.each(shifts).penalize(soft(0)));
});

const things = (...names) => names.map((name, at) => ({ id: at + 1, name }));
const stored = (value) => JSON.parse(JSON.stringify(value));

/** Every list has namesakes. */
function roster() {
  const [people, stops] = [things("Ash", "Ash", "Birch"), things("Mill", "Mill", "Mill", "Quay")];
  const shifts = things("Early", "Early", "Late").map((shift, at) => ({ ...shift, person: people[at] }));
  const vans = things("Van", "Van").map((van, at) => ({ ...van, route: stops.slice(2 * at, 2 * at + 2) }));
  return { people, shifts, stops, vans };
}

const byId = (items) => items.toSorted((a, b) => a.id - b.id);
const idsIn = ({ shifts, vans }) => [
  byId(shifts).map(({ person }) => person?.id),
  byId(vans).map(({ route }) => route?.map(({ id }) => id)),
];
const emptied = (plan) => ({
  ...plan,
  shifts: plan.shifts.map(({ person, ...shift }) => shift),
  vans: plan.vans.map(({ route, ...van }) => van),
});
const pinnedIn = (plan, pins) =>
  reviewPlan(model, plan, { pins })
    .pinned()
    .map(({ thing }) => `${thing.list} ${plan[thing.list][thing.index].id}`)
    .sort();

describe.each([1, 2, 3, 4, 5, 6, 7, 8])("after every list is shuffled and its names dealt anew (seed %i)", (seed) => {
  const scramble = (draft) => {
    const random = new Random(seed);
    for (const list of Object.values(draft)) {
      const names = random.shuffle([...list.map(({ name }) => name), "New", "2"]);
      for (const item of random.shuffle(list)) item.name = names.pop();
    }
  };
  const { plan } = changePlan(model, roster(), scramble);
  const from = stored(assignmentsOf(model, roster()));

  test("a stored plan gives each thing what it had", () => {
    expect(idsIn(withAssignments(model, emptied(plan), from))).toEqual(idsIn(roster()));
  });

  test("only a real change has moved, and costs disruption", () => {
    const changed = changePlan(model, plan, ({ shifts, people }) => {
      byId(shifts)[0].person = byId(people)[1];
    }).plan;
    const moved = (after) =>
      comparePlans(model, roster(), after).moved.map(({ thing }) => after[thing.list][thing.index].id);
    const cost = (after) => String(scorePlan(model, after, { disruption: { from, weight: 5 } }).score);
    expect([moved(plan), cost(plan)]).toEqual([[], "0hard/0soft"]);
    expect([moved(changed), cost(changed)]).toEqual([[1], "0hard/-5soft"]);
  });

  test("pins hold the same things: by name through a change, and by id from storage", () => {
    const named = [
      { list: "shifts", name: "Early (2)" },
      { list: "vans", name: "Van", head: 2 },
      { list: "stops", name: "Mill (3)" },
    ];
    const held = ["shifts 2", "stops 1", "stops 2", "stops 3"];
    const identified = named.map((pin, at) => ({ ...pin, id: [2, 1, "3"][at] }));
    expect(pinnedIn(plan, changePlan(model, roster(), scramble, { pins: named }).pins)).toEqual(held);
    expect(pinnedIn(plan, stored(identified))).toEqual(held);
  });
});

test("a namesake does not inherit from a thing that is gone", () => {
  const pins = [{ list: "shifts", name: "Early" }];
  const withoutFirsts = (draft) => {
    draft.shifts.shift();
    draft.people.splice(1, 1);
  };
  const changed = changePlan(model, roster(), withoutFirsts, { pins });
  expect(changed.pins).toEqual([]);
  expect(idsIn(withAssignments(model, changed.plan, assignmentsOf(model, roster())))[0]).toEqual([undefined, 3]);
  expect(comparePlans(model, roster(), changed.plan).moved).toMatchObject([
    { thing: { index: 0 }, from: "Ash (2)", to: undefined },
    { thing: { index: -1 }, from: "Ash", to: undefined },
  ]);
  expect(() => scorePlan(model, changed.plan, { pins: [{ ...pins[0], id: 1 }] })).toThrow('"Early" with the id 1');
});

test("names stay the keys, and are enough by themselves", () => {
  const byNames = {
    "shifts.person": { Early: "Ash", "Early (2)": "Ash (2)", Late: "Birch" },
    "vans.route": { Van: ["Mill", "Mill (2)"], "Van (2)": ["Mill (3)", "Quay"] },
  };
  expect(assignmentsOf(model, roster())).toMatchObject(byNames);
  expect(idsIn(withAssignments(model, emptied(roster()), byNames))).toEqual(idsIn(roster()));
});

test.each([
  ["only names", ({ name }, at) => ({ name: name + at })],
  ["only ids", ({ id }) => ({ id })],
  ["one id for all", ({ name }, at) => ({ id: 0, name: name + at })],
])("things with %s need no table of ids", (_, strip) => {
  const plan = roster();
  for (const list of Object.values(plan)) {
    for (const [at, item] of list.entries()) Object.assign(item, { id: undefined, name: undefined }, strip(item, at));
  }
  const from = assignmentsOf(model, plan);
  expect(Object.keys(from)).toEqual(["shifts.person", "vans.route"]);
  expect(assignmentsOf(model, withAssignments(model, emptied(plan), from))).toEqual(from);
});

test("a stored date is found again after an earlier one has been added", () => {
  const dated = defineModel((model, { days }) => {
    model.rule("any", model.each(model.entities("talks", { day: { values: days } })).penalize(soft()));
  });
  const days = [3, 4, 5].map((day) => new Date(Date.UTC(2030, 0, day)));
  const from = stored(assignmentsOf(dated, { days: days.slice(1), talks: [{ name: "Opening", day: days[1] }] }));
  expect(withAssignments(dated, { days, talks: [{ name: "Opening" }] }, from).talks[0].day).toEqual(days[1]);
});

test("an order is carried over to a problem with another id", () => {
  const ordered = defineModel((model) => {
    model.rule("any", model.each(model.order("tour", "stops").elements).penalize(soft()));
  });
  const stops = things("Mill", "Quay");
  const from = assignmentsOf(ordered, { id: "Monday", stops, tour: stops.toReversed() });
  expect(withAssignments(ordered, { id: "Tuesday", stops }, from).tour).toMatchObject([{ id: 2 }, { id: 1 }]);
});

test("a running solver takes ids, and its pins and published plan follow a rename", async () => {
  const disruption = { from: assignmentsOf(model, roster()), weight: 1 };
  const options = { keepAlive: true, disruption, pins: [{ list: "shifts", name: "Late" }] };
  const solver = startSolver(model, roster(), { stop: { moves: 50 } }, options);
  await solver.edit("people", 1, { name: "Cedar" });
  const { pins } = await solver.edit("shifts", 3, { name: "Night" });
  const { plan, score } = await solver.stop();
  expect([pins, idsIn(plan), String(score)]).toEqual([
    [{ list: "shifts", name: "Night" }],
    idsIn(roster()),
    "0hard/0soft",
  ]);
});
