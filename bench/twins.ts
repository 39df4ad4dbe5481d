import { resolve } from "node:path";
import type { PhaseConfig, SolverConfig } from "../src/engine/index.ts";
import { inNode } from "./hosts.ts";
import { subject } from "./subject.ts";

const SECONDS = 8;

const CHANGE_AND_SWAP: PhaseConfig = {
  type: "localSearch",
  moves: { type: "union", moves: [{ type: "change" }, { type: "swap" }] },
  acceptors: [{ type: "lateAcceptance", size: 400 }],
  stop: { seconds: SECONDS },
};

const SEARCHES: Record<string, SolverConfig> = {
  "change and swap": { phases: [CHANGE_AND_SWAP] },
  "its own moves": { stop: { seconds: SECONDS + 1 } },
};

/**
 * Rules against hand-written calculators: those of the built checkout at `PLANSMITH_RELEASE`, or else the ones that
 * remain. The two run side by side and count processor time, so that a busy machine slows both alike.
 */
export async function* twins(): AsyncGenerator<Record<string, string | number>> {
  const release = process.env.PLANSMITH_RELEASE;
  const remaining = [
    subject("cloud-balancing", "400computers-1200processes.json", 1200),
    subject("nurse-rostering", "medium_late01.xml", 30),
    subject("traveling-tournament", "1-nl16.txt", 16),
  ];
  const dropped = [
    subject("course-timetabling", "comp07.ctt", 434),
    subject("exam-timetabling", "exam_comp_set1.exam", 607),
    subject("bed-planning", "testdata01.txt", 652),
    subject("machine-reassignment", ["model_a2_3.txt", "assignment_a2_3.txt"], 1000),
  ];
  for (const { name, ...trial } of release ? [...remaining, ...dropped] : remaining) {
    for (const [search, config] of Object.entries(SEARCHES)) {
      const run = async (scorer: SolverConfig["scorer"], folder = "."): Promise<number> => {
        const sent = { ...trial, config: { ...config, scorer }, build: resolve(folder) };
        return (await inNode(sent, "twin-child.js")).movesPerSecond / 1e6;
      };
      const [rules, calculator] = await Promise.all([run("rules"), run("incremental", release)]);
      const figures = { "rules, M/s": rules, "calculator, M/s": calculator, ratio: calculator / rules };
      const rounded = Object.entries(figures).map(([column, figure]) => [column, Number(figure.toFixed(2))]);
      yield { problem: name, search, ...Object.fromEntries(rounded) };
    }
  }
}
