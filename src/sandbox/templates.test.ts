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
function fairestWeek({ staff: people }) {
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
function shortestShop({ steps: rows }) {
  const steps = [];
  for (const { job, needs, hours } of rows)
    steps.push({ job, hours, needs: needs.name, after: steps.findLast((step) => step.job === job) });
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

/** Board by board, the least price for each count of the pieces that are left. */
function cheapestBoards({ boards, pieces, kerf }) {
  const lengths = [...new Set(pieces.map(({ length }) => length))];
  const cuts = ([count, ...more], room, at = 0) =>
    count === undefined
      ? [[]]
      : Array.from({ length: Math.min(count, Math.floor(room / (lengths[at] + kerf))) + 1 }, (_, taken) =>
          cuts(more, room - taken * (lengths[at] + kerf), at + 1).map((rest) => [count - taken, ...rest]),
        ).flat();
  const prices = new Map([[String(lengths.map((one) => pieces.filter(({ length }) => length === one).length)), 0]]);
  for (const board of boards)
    for (const [left, price] of [...prices])
      for (const after of cuts(left.split(",").map(Number), board.length + kerf).map(String))
        prices.set(after, Math.min(prices.get(after) ?? Infinity, price + board.price));
  return prices.get(String(lengths.map(() => 0)));
}

function bestReturn({ funds, fundLimit, sectorLimit, riskLimit, marketRisk }) {
  const spread = (weights, left) => {
    if (weights.length < funds.length) {
      const shares = Array.from({ length: Math.min(left, fundLimit) / 5 + 1 }, (_, lots) => 5 * lots);
      return Math.max(...shares.map((share) => spread([...weights, share], left - share)));
    }
    const total = (of) => funds.reduce((sum, fund, at) => sum + of(fund, weights[at]), 0);
    if (left > 0) return -Infinity;
    if (funds.some(({ sector }) => total((fund, share) => (fund.sector === sector) * share) > sectorLimit))
      return -Infinity;
    const market = total(({ beta }, share) => (beta * share) / 100) * marketRisk;
    const variance = market ** 2 + total(({ ownRisk }, share) => ((ownRisk * share) / 100) ** 2);
    return variance > riskLimit ** 2 ? -Infinity : total(({ gain }, share) => (gain * share) / 100);
  };
  return spread([], 100);
}

test.each([
  ["knapsack", 200_000, (trip) => bestWorth(trip) - trip.items.reduce((sum, { worth }) => sum + worth, 0)],
  ["meeting-rooms", 50_000, (day) => -cheapestDay(day)],
  ["shift-roster", 50_000, (week) => -fairestWeek(week)],
  ["job-shop", 30_000, (shop) => -shortestShop(shop)],
  ["cutting-stock", 200_000, (order) => -cheapestBoards(order)],
  ["portfolio", 50_000, (all) => 100 * (bestReturn(all) - Math.max(...all.funds.map(({ gain }) => gain)))],
])("the %s template reaches the optimum with rules and defaults", async (name, moves, optimumOf) => {
  const code = readFileSync(new URL(`templates/${name}.ts`, import.meta.url), "utf8");
  expect(code).not.toMatch(/model\.(defaults|incremental|simple|move|phase)\b/);
  const { default: planner } = await new Source(code).evaluate(console);
  const problem = planner.generate(planner.datasets[0].size, planner.datasets[0].seed);
  const { score } = await solve(planner.model, problem, { stop: { moves } });
  expect([...score.levels]).toEqual([expect.closeTo(0), expect.closeTo(optimumOf(problem), 5)]);
});
