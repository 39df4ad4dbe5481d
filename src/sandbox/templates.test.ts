import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { solve } from "../engine/index.ts";
import { Source } from "./source.ts";

// Each optimum comes from an exhaustive search that shares no code with the engine or the template's rules.

function bestWorth({ bags: [first, second], items }) {
  const pack = (at, one, other) => {
    if (one < 0 || other < 0) return -Infinity;
    if (at === items.length) return 0;
    const { kilos, worth } = items[at];
    const packed = Math.max(pack(at + 1, one - kilos, other), pack(at + 1, one, other - kilos));
    return Math.max(pack(at + 1, one, other), worth + packed);
  };
  return pack(0, first.limit, second.limit);
}

function cheapestDay({ rooms, meetings }) {
  const offers = meetings.map(({ team, people, hours }) =>
    rooms
      .filter(({ seats }) => seats >= people)
      .flatMap((room) =>
        [9, 10, 11, 12, 13, 14, 15, 16].map((start) => {
          const end = start + hours;
          return { team, room, start, end, cost: room.seats - people + 5 * Math.max(0, end - 13) };
        }),
      )
      .sort((a, b) => a.cost - b.cost),
  );
  const leastFrom = offers.map((_, at) => offers.slice(at).reduce((sum, [{ cost }]) => sum + cost, 0));
  const clash = (a, b) => (a.room === b.room || a.team === b.team) && a.start < b.end && b.start < a.end;
  let best = Infinity;
  const book = (booked, cost) => {
    if (booked.length === offers.length) best = Math.min(best, cost);
    else if (cost + leastFrom[booked.length] < best)
      for (const offer of offers[booked.length])
        if (!booked.some((other) => clash(offer, other))) book([...booked, offer], cost + offer.cost);
  };
  book([], 0);
  return best;
}

/** Day by day, the fewest dislikes for each count of shifts by person and each worker of the last night. */
function fairestWeek({ people }) {
  const loadsIn = (digits) => people.map((_, who) => (digits >> (3 * who)) & 7);
  let states = new Map([[people.length, 0]]);
  for (const day of ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"]) {
    const present = [...people.keys()].filter((who) => !people[who].away.includes(day));
    const crews = present
      .flatMap((early) => present.flatMap((late) => present.map((night) => [early, late, night])))
      .filter((crew) => new Set(crew).size === 3);
    const next = new Map();
    for (const crew of crews) {
      const added = crew.reduce((digits, who) => digits + 8 ** who, 0);
      const disliked = ["Early", "Late", "Night"].filter((kind, at) => people[crew[at]].dislikes.includes(kind)).length;
      for (const [state, dislikes] of states) {
        if (crew[0] === state % 8 || crew[1] === state % 8) continue;
        const after = ((state >> 3) + added) * 8 + crew[2];
        next.set(after, Math.min(next.get(after) ?? Infinity, dislikes + disliked));
      }
    }
    states = next;
  }
  const gaps = (loads) => loads.flatMap((a) => loads.map((b) => (a - b) ** 2)).reduce((sum, gap) => sum + gap) / 2;
  return Math.min(...Array.from(states, ([state, dislikes]) => 4 * dislikes + gaps(loadsIn(state >> 3))));
}

/** Giffler and Thompson's enumeration of the active schedules, among which is a shortest one. */
function shortestShop({ steps }) {
  let best = Infinity;
  const extend = (left, free, end) => {
    if (left.length === 0) best = Math.min(best, end);
    const startOf = ({ job, needs }) => Math.max(free[job] ?? 0, free[needs] ?? 0);
    const workOn = (machine) => left.reduce((sum, { needs, hours }) => sum + (needs === machine ? hours : 0), 0);
    if (left.length === 0 || left.some(({ needs }) => (free[needs] ?? 0) + workOn(needs) >= best)) return;
    const ready = left.filter(({ after }) => !left.includes(after));
    const first = ready.reduce((a, b) => (startOf(a) + a.hours <= startOf(b) + b.hours ? a : b));
    for (const step of ready) {
      if (step.needs !== first.needs || startOf(step) >= startOf(first) + first.hours) continue;
      const done = startOf(step) + step.hours;
      const rest = left.filter((other) => other !== step);
      extend(rest, { ...free, [step.job]: done, [step.needs]: done }, Math.max(end, done));
    }
  };
  extend(steps, {}, 0);
  return best;
}

test.each([
  ["knapsack", 200_000, bestWorth],
  ["meeting-rooms", 50_000, (day) => -cheapestDay(day)],
  ["shift-roster", 50_000, (week) => -fairestWeek(week)],
  ["job-shop", 30_000, (shop) => -shortestShop(shop)],
])("the %s template reaches the optimum with rules and defaults", async (name, moves, optimumOf) => {
  const code = readFileSync(new URL(`templates/${name}.ts`, import.meta.url), "utf8");
  expect(code).not.toMatch(/model\.(defaults|incremental|simple|move|phase)\b/);
  const source = new Source(code);
  expect(source.doubtfulPaths()).toEqual([]);
  const { model, problem } = await source.evaluate(console);
  const { score } = await solve(model, problem, { stop: { moves } });
  expect(String(score)).toBe(`0hard/${optimumOf(problem)}soft`);
});
