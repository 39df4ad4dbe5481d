import { cpus } from "node:os";
import type { PhaseConfig, SolverConfig } from "../src/engine/index.ts";
import { example as cloudPlanner } from "../src/examples/cloud-balancing/index.ts";
import { hosted } from "../src/planner/define.ts";
import { algorithms } from "./algorithms.ts";
import { bareLoop } from "./bare-loop.ts";
import { growth } from "./growth.ts";
import { inChromium, inNode } from "./hosts.ts";
import { pageFigures } from "./page.ts";
import { reading, refusals } from "./reading.ts";
import { replanTimes } from "./replan.ts";
import { type Subject, subject } from "./subject.ts";
import type { Figures } from "./trial.ts";
import { twins } from "./twins.ts";
import { untuned } from "./untuned.ts";

const course = subject("course-timetabling", "comp07.ctt", 434);
const cloud = subject("cloud-balancing", "800computers-2400processes.json", 2400);
/** Only the cloud has both. */
const cloudBalancing = hosted(cloudPlanner);
const scorersOf = (example: string) =>
  example === cloud.example ? (["rules", "incremental"] as const) : (["rules"] as const);

function changeAndSwap(scorer: SolverConfig["scorer"]): SolverConfig {
  const moves = { type: "union", moves: [{ type: "change" }, { type: "swap" }] };
  return { scorer, phases: [{ type: "localSearch", moves, stop: { seconds: 3 } } as PhaseConfig] };
}

const rounded = (number: number | undefined, digits = 2): number => Number(number?.toFixed(digits));
const millions = (rate: number): number => rounded(rate / 1e6);

/** Runs some trials in turn, three times over. On a shared machine, a slow run tells more of the neighbours. */
async function fastestOfThree(trials: readonly (() => Promise<Figures>)[]): Promise<Figures[]> {
  const fastest: Figures[] = [];
  for (let round = 0; round < 3; round++) {
    for (const [at, trial] of trials.entries()) {
      const figures = await trial();
      if (round === 0 || figures.movesPerSecond > fastest[at].movesPerSecond) fastest[at] = figures;
    }
  }
  return fastest;
}

type Row = Record<string, string | number | undefined>;

const SECTIONS: Record<string, () => AsyncGenerator<Row>> = {
  async *speed() {
    const { problem } = cloud;
    const given =
      typeof problem === "number" ? cloudBalancing.generate(problem, 1) : cloudBalancing.readProblem(problem);
    const bare = Math.max(bareLoop(given), bareLoop(given), bareLoop(given));
    yield { problem: cloud.name, scorer: "bare loop", "M moves/s": millions(bare) };
    for (const { name, ...trial } of [course, cloud]) {
      for (const scorer of scorersOf(trial.example)) {
        const hosts = [inNode, inChromium].map((host) => () => host({ ...trial, config: changeAndSwap(scorer) }));
        const [node, browser] = (await fastestOfThree(hosts)).map(({ movesPerSecond }) => movesPerSecond);
        yield {
          problem: name,
          scorer,
          "M moves/s": millions(node),
          "of bare loop": rounded(node / bare),
          "Chromium / Node": rounded(browser / node),
        };
      }
    }
  },

  twins,

  async *scale() {
    for (const [example, size] of [
      ["course-timetabling", 400],
      ["cloud-balancing", 2400],
    ] as const) {
      for (const scorer of scorersOf(example)) {
        const [small, large] = await fastestOfThree(
          [size, 10 * size].map((problem) => () => inNode({ example, problem, config: changeAndSwap(scorer) })),
        );
        yield {
          problem: `${example}, ${size} and ${10 * size}`,
          scorer,
          "cost of a move, large / small": rounded(small.movesPerSecond / large.movesPerSecond),
          "MB, small": rounded(small.megabytes, 0),
          "MB, large": rounded(large.megabytes, 0),
        };
      }
    }
  },

  async *large() {
    const cases: [Subject, SolverConfig["stop"]][] = [
      [{ example: "n-queens", problem: 100_000, name: "100,000 queens" }, { seconds: 60 }],
      [subject("tsp", "ch71009.tsp", 71_009), { seconds: 60 }],
      [
        { example: "cloud-balancing", problem: 30_000, name: "30,000 processes" },
        { feasible: true, seconds: 60 },
      ],
    ];
    for (const [{ name, ...trial }, stop] of cases) {
      const { score, seconds, megabytes } = await inNode({ ...trial, config: { stop } });
      yield { problem: name, score, seconds: rounded(seconds), MB: rounded(megabytes, 0) };
    }
  },

  growth,
  untuned,
  algorithms,
  refusals,
  reading,

  page: pageFigures,

  async *replan() {
    for (const [{ name, ...trial }, edit] of [
      [subject("cloud-balancing", "400computers-1200processes.json", 1200), "computer-fails"],
      [subject("vehicle-routing", "X-n502-k39.vrp", 500), "customer-calls"],
    ] as const) {
      const times = await replanTimes(trial, edit);
      yield {
        problem: name,
        edit,
        changes: times.length,
        "ms to a feasible plan, median": rounded(times[times.length >> 1], 0),
        slowest: rounded(times.at(-1), 0),
      };
    }
  },

  async *stop() {
    const sizes = { "n-queens": 100_000, "cloud-balancing": 24_000, tsp: 10_000, "course-timetabling": 4000 };
    for (const [example, problem] of Object.entries(sizes)) {
      const early = await inNode({ example, problem, config: {}, abortAfter: 20 });
      const late = await inNode({ example, problem, config: {}, abortAfter: 1500 });
      yield {
        problem: `${example}, ${problem}`,
        "ms to stop at 20 ms": rounded(early.stopMilliseconds, 0),
        "at 1.5 s": rounded(late.stopMilliseconds, 0),
      };
    }
  },
};

// The comparison of algorithms takes longer than all the rest, so it runs only when asked for.
const asked =
  process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SECTIONS).filter((name) => name !== "algorithms");
const unknown = asked.find((name) => !Object.hasOwn(SECTIONS, name));
if (unknown) {
  console.error(`There is no section "${unknown}". Choose from ${Object.keys(SECTIONS).join(", ")}.`);
  process.exit(2);
}
console.log(`${cpus()[0].model}, Node ${process.version}, one thread`);
for (const name of asked) {
  const rows: Row[] = [];
  for await (const row of SECTIONS[name]()) rows.push(row);
  console.log(`\n${name}`);
  console.table(rows);
}
