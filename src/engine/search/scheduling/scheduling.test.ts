import { describe, expect, it } from "vitest";
import { defineModel, describeModel, hard, overlapping, Random, same, soft, solve } from "../../index.ts";

const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));
const orders = (items) =>
  items.length < 2
    ? [items]
    : items.flatMap((item, at) => orders(items.toSpliced(at, 1)).map((rest) => [item, ...rest]));
const least = (numbers) => numbers.reduce((a, b) => Math.min(a, b));
const findings = (model, problem) => describeModel(model, problem).findings.join(" ");
const lastEnd = (model, tasks, end = "end") =>
  model.rule("makespan", model.each(tasks).groupBy().max("last", end).penalize(soft(), "last"));

/** Without the general search behind it, a run reaches its move limit only if the structure holds to the end. */
async function scheduled(model, problem, moves = 1500, options = {}) {
  const phases = [{ type: "construction" }, { type: "scheduling" }];
  const result = await solve(model, problem, { mode: "full-assert", phases, stop: { moves } }, options);
  expect([result.reason, result.score.feasible]).toEqual([expect.stringMatching(/^(moves|optimal)$/), true]);
  return { ...result, cost: -result.score.levels[1] };
}

function shop(seed) {
  const random = new Random(seed);
  const machines = times(3, (id) => ({ id }));
  const steps = [];
  const jobs = times(3, () => {
    const first = steps.length;
    for (const on of random.shuffle([0, 1, 2])) {
      steps.push({ id: steps.length, on, hours: 1 + random.below(9), after: steps.slice(first).at(-1) });
    }
    return { last: steps.at(-1), due: 10 + random.below(8) };
  });
  return { machines, steps: random.shuffle(steps), jobs };
}

/** The least cost over all orders on all machines. */
function bestOf({ steps }, cost) {
  const [a, b, c] = [0, 1, 2].map((id) => orders(steps.filter(({ on }) => on === id)));
  const plans = a.flatMap((x) => b.flatMap((y) => c.map((z) => [x, y, z])));
  return least(
    plans.map((queues) => {
      const endOf = (step, depth = 0) => {
        if (!step || depth > steps.length) return step ? Number.POSITIVE_INFINITY : 0;
        const previous = queues[step.on][queues[step.on].indexOf(step) - 1];
        return Math.max(endOf(previous, depth + 1), endOf(step.after, depth + 1)) + step.hours;
      };
      return cost(endOf);
    }),
  );
}

const finish = ({ start, hours }) => start + hours;
const queued = (model) => model.list("machines", "queue", "steps", { allowed: ({ on }, { id }) => on === id }).elements;
const ended = (model, steps) =>
  model.derived(
    steps,
    "end",
    ["previous.end", "after.end"],
    ({ previous, after, hours }) => Math.max(previous?.end ?? 0, after?.end ?? 0) + hours,
  );
const started = (model) => model.entities("steps", { start: { values: { from: 0, to: 90 } } });
const inOrder = (model, steps) =>
  model.rule(
    "order",
    model
      .each(steps)
      .filter(({ after, start }) => after?.start !== undefined && finish(after) > start)
      .penalize(hard()),
  );

const JOB_SHOPS = {
  "ends, with a rule for the machine": (model) => {
    const steps = ended(model, model.list("machines", "queue", "steps").elements);
    model.rule(
      "machine",
      model
        .each(steps)
        .filter(({ owner, on }) => owner.id !== on)
        .penalize(hard()),
    );
    lastEnd(model, steps);
  },
  "starts, with the makespan by machine": (model) => {
    const ready = (step) => (step?.start === undefined ? 0 : finish(step));
    const steps = model.derived(queued(model), "start", ["previous.start", "after.start"], ({ previous, after }) =>
      Math.max(ready(previous), ready(after)),
    );
    const machines = model.each(steps).groupBy("owner").max("last", finish);
    model.rule("makespan", machines.groupBy().max("all", "last").penalize(soft(), "all"));
  },
  "starts and ends that depend on each other": (model) => {
    const steps = queued(model);
    model.derived(steps, "end", ["start"], finish);
    model.derived(steps, "start", ["previous.end", "after.end"], ({ previous, after }) =>
      Math.max(previous?.end ?? 0, after?.end ?? 0),
    );
    lastEnd(model, steps);
  },
  "starts as variables, and overlapping pairs": (model) => {
    const steps = started(model);
    inOrder(model, steps);
    model.rule("clash", model.each(steps).uniquePairs(same("on"), overlapping("start", finish)).penalize(hard()));
    lastEnd(model, steps, finish);
  },
  "starts as variables, joined links and counts by hour": (model) => {
    const steps = model.each(started(model));
    const links = steps.join(
      steps,
      same("id", (step) => step.after?.id),
    );
    model.rule(
      "order",
      links.penalize(hard(), ({ left, right }) => Math.max(0, finish(left) - right.start)),
    );
    const hours = steps.flatten("hour", ({ start, hours }) => times(hours, (at) => start + at));
    model.rule(
      "clash",
      hours
        .groupBy("parent.on", "hour")
        .count()
        .penalize(hard(), ({ count }) => count - 1),
    );
    model.rule("makespan", steps.groupBy().max("last", finish).penalize(soft(), "last"));
  },
  "a declaration": (model, { machines }) => {
    const options = {
      duration: ({ hours }) => hours,
      after: ({ after }) => after,
      machines: ({ on }) => [machines[on]],
    };
    lastEnd(model, model.schedule("steps", options).tasks);
  },
};

describe("a job shop", () => {
  it.each(Object.keys(JOB_SHOPS))("is found and solved when spelt with %s", async (spelling) => {
    const model = defineModel(JOB_SHOPS[spelling]);
    expect(findings(model, shop(1))).toContain("9 tasks, with 6 links and 3 machines");
    for (const seed of [1, 2, 3]) {
      const problem = shop(seed);
      expect((await scheduled(model, problem, 400)).cost).toBe(
        bestOf(problem, (endOf) => Math.max(...problem.steps.map((step) => endOf(step)))),
      );
    }
  });

  it("may have one list for each kind of machine", async () => {
    const problem = shop(4);
    const [saws, others] = [true, false].map((first) => problem.steps.filter(({ on }) => (on === 0) === first));
    const model = defineModel((model, { jobs }) => {
      ended(model, model.list("front", "queue", "saws").elements);
      ended(model, model.list("back", "queue", "others", { allowed: ({ on }, { id }) => on === id }).elements);
      model.rule(
        "flow time",
        model.each(jobs).penalize(soft(), ({ last }) => last.end ?? 0),
      );
    });
    const { machines, jobs } = problem;
    const { cost } = await scheduled(model, {
      front: machines.slice(0, 1),
      back: machines.slice(1),
      saws,
      others,
      jobs,
    });
    expect(cost).toBe(bestOf(problem, (endOf) => jobs.reduce((sum, { last }) => sum + endOf(last), 0)));
  });

  it("keeps pinned heads and whole pinned queues", async () => {
    const model = defineModel(JOB_SHOPS["ends, with a rule for the machine"]);
    for (const seed of [1, 2, 3, 4]) {
      const phases = [{ type: "construction", algorithm: "firstFit" }];
      const { plan } = await solve(model, shop(seed), { phases });
      const pins = [
        { list: "machines", name: "0" },
        { list: "machines", name: "1", head: 1 },
      ];
      const heads = ({ machines }) =>
        [machines[0].queue, machines[1].queue.slice(0, 1)].map((queue) => queue.map(({ id }) => id));
      expect(heads((await scheduled(model, plan, 300, { pins })).plan)).toEqual(heads(plan));
    }
  });

  it("goes the general way where the times follow no shop", async () => {
    const model = defineModel((model) => {
      // No step runs past a multiple of ten.
      const end = ({ previous, after, hours }) => {
        const ready = Math.max(previous?.end ?? 0, after?.end ?? 0);
        return ((ready % 10) + hours > 10 ? ready - (ready % 10) + 10 : ready) + hours;
      };
      lastEnd(model, model.derived(queued(model), "end", ["previous.end", "after.end"], end));
    });
    expect(findings(model, shop(1))).not.toContain("is a schedule");
    await expect(scheduled(model, shop(1))).rejects.toThrow("needs a schedule");
    const config = { mode: "full-assert", stop: { moves: 1000 } };
    const { score, moveKinds } = await solve(model, shop(1), config, { countMoveKinds: true });
    expect(score.feasible).toBe(true);
    expect(moveKinds.find(({ name }) => name === "criticalPath").taken).toBeGreaterThan(0);
  });
});

describe("one line of jobs", () => {
  const line = (seed) => {
    const random = new Random(seed);
    const job = (id) => ({
      id,
      hours: times(3, () => 1 + random.below(9)),
      due: 5 + random.below(25),
      release: random.below(12),
      setups: times(6, () => random.below(5)),
    });
    return { lines: [{}], jobs: times(6, job) };
  };
  const tardy = ({ end, due, id }) => (1 + (id % 3)) * Math.max(0, end - due);
  const TIMINGS = {
    plain: (job, previous) => (previous?.end ?? 0) + job.hours[0],
    "setups ahead of the release": (job, previous) =>
      Math.max(job.release, previous ? previous.end + job.setups[previous.id] : 2) + job.hours[0],
    "setups after the release": (job, previous) =>
      Math.max(job.release, previous?.end ?? 0) + job.setups[previous?.id ?? job.id] + job.hours[0],
  };
  const COSTS = {
    "weighted tardiness": tardy,
    "late jobs": ({ end, due }) => Number(end > due) + 1,
    "squared tardiness": (job) => tardy(job) ** 2,
    "earliness and tardiness": ({ end, due }) => Math.abs(end - due),
  };

  it.each(Object.keys(TIMINGS).flatMap((timing) => Object.keys(COSTS).map((cost) => [timing, cost])))(
    "is ordered best: %s, %s",
    async (timing, cost) => {
      const model = defineModel((model) => {
        const jobs = model.derived(model.list("lines", "queue", "jobs").elements, "end", ["previous.end"], (job) =>
          TIMINGS[timing](job, job.previous),
        );
        model.rule("cost", model.each(jobs).penalize(soft(), COSTS[cost]));
      });
      const problem = line(2);
      const totals = orders(problem.jobs).map((order) => {
        const done = [];
        return order.reduce((sum, job) => {
          done.push({ ...job, end: TIMINGS[timing](job, done.at(-1)) });
          return sum + COSTS[cost](done.at(-1));
        }, 0);
      });
      expect((await scheduled(model, problem, 2500)).cost).toBe(least(totals));
    },
  );

  const through = (free, { hours }) => {
    const ends = [];
    for (const [at, each] of hours.entries()) ends.push(Math.max(ends[at - 1] ?? 0, free?.[at] ?? 0) + each);
    return ends;
  };
  const FLOW_SHOPS = {
    "a vector": (model) => {
      const jobs = model.derived(model.order("queue", "jobs").elements, "ends", ["previous.ends"], (job) =>
        through(job.previous?.ends, job),
      );
      lastEnd(model, jobs, ({ ends }) => ends[2]);
    },
    "a variable for each machine": (model) => {
      const { elements } = model.list("lines", "queue", "jobs");
      for (const [at, name] of ["a", "b", "c"].entries()) {
        const before = "ab"[at - 1];
        model.derived(
          elements,
          name,
          [`previous.${name}`, ...(before ?? [])],
          (job) => Math.max(job.previous?.[name] ?? 0, at && job[before]) + job.hours[at],
        );
      }
      model.rule(
        "makespan",
        model
          .each(elements)
          .filter(({ next }) => !next)
          .penalize(soft(), "c"),
      );
    },
    "a declaration": (model) => {
      const options = {
        duration: ({ hours }) => hours,
        after: ({ after }) => after,
        machines: ({ on }) => [on],
        overtaking: false,
      };
      lastEnd(model, model.schedule("steps", options).tasks);
    },
  };

  it.each(Object.keys(FLOW_SHOPS))("is a flow shop when spelt with %s", async (spelling) => {
    const model = defineModel(FLOW_SHOPS[spelling]);
    const problem = { ...line(3), steps: [] };
    for (const job of problem.jobs) {
      for (const [on, hours] of job.hours.entries())
        problem.steps.push({ on, hours, after: on ? problem.steps.at(-1) : undefined });
    }
    expect(findings(model, problem)).toContain("same order");
    const makespans = orders(problem.jobs).map((order) => order.reduce(through, undefined)[2]);
    expect((await scheduled(model, problem, 300)).cost).toBe(least(makespans));
  });

  it("gives way to the rules where one job is unlike all that were probed", async () => {
    const model = defineModel((model) => {
      const end = ({ previous, hours, id }) =>
        (previous?.end ?? 0) + hours[0] + (id === 1 && previous?.previous?.id === 4 ? 40 : 0);
      const jobs = model.derived(
        model.list("lines", "queue", "jobs").elements,
        "end",
        ["previous.end", "previous.previous"],
        end,
      );
      model.rule("waiting", model.each(jobs).penalize(soft(), "end"));
    });
    const jobs = [5, 3, 2, 6, 1].map((hours, id) => ({ id, hours: [hours] }));
    const { score } = await solve(model, { lines: [{}], jobs }, { stop: { moves: 2500 } });
    expect(`${score}`).toBe("0hard/-39soft");
  });
});

describe("a project with starts as variables", () => {
  // The tasks fill a block of 3 people by 12 days exactly.
  const project = () => {
    const tasks = [
      [4, 2],
      [4, 1],
      [3, 3],
      [2, 1],
      [3, 1],
      [5, 2],
    ].map(([hours, people], id) => ({ id, hours, people, after: [] }));
    tasks[2].after = [tasks[0]];
    tasks[4].after = [tasks[3], tasks[2]];
    return {
      tasks,
      links: tasks.flatMap((to) => to.after.map((from) => ({ from, to }))),
      days: times(30, (at) => ({ at })),
    };
  };
  const over = (used) => Math.max(0, used - 3);
  const LIMITS = {
    days: (_, tasks) =>
      tasks
        .flatten("day", ({ start, hours }) => times(hours, (at) => start + at))
        .groupBy("day")
        .sum("used", "parent.people")
        .penalize(hard(), ({ used }) => over(used)),
    "a join": (model, tasks, { days }) =>
      model
        .each(days)
        .join(
          tasks,
          overlapping("at", ({ at }) => at + 1, "start", finish),
        )
        .groupBy("left")
        .sum("used", "right.people")
        .filter(({ used }) => used > 3)
        .penalize(hard()),
    "the load": (_, tasks) =>
      tasks
        .groupBy()
        .load("loads", "start", finish, "people")
        .penalize(hard(), ({ loads }) => loads.reduce((sum, { load }) => sum + over(load), 0)),
  };

  it.each(Object.keys(LIMITS))("is decoded when its capacity is counted by %s", async (limit) => {
    const model = defineModel((model, problem) => {
      const set = model.entities("tasks", { start: { values: { from: 0, to: 24 } } });
      const tasks = model.each(set);
      const early = (from, to) => Math.max(0, finish(from) - to.start) || 0;
      if (limit === "days")
        model.rule(
          "order",
          model.each(problem.links).penalize(hard(), ({ from, to }) => early(from, to)),
        );
      else
        model.rule(
          "order",
          tasks.penalize(hard(), (task) => task.after.reduce((sum, from) => sum + early(from, task), 0)),
        );
      model.rule("release", tasks.filter(({ id, start }) => id === 5 && start < 6).penalize(hard()));
      model.rule("people", LIMITS[limit](model, tasks, problem));
      lastEnd(model, set, finish);
    });
    expect(findings(model, project())).toContain("6 tasks, with 3 links and 1 resource");
    expect((await scheduled(model, project(), 300)).cost).toBe(12);
  });
});
